"""Materials and cross-sections: of steel, and of steel with its slab."""
