"""Branch and bound, which proves that no cheaper design exists."""
