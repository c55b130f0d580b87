"""What a result holds, as frozen data. Nothing here draws or solves."""
