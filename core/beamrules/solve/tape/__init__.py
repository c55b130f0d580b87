"""A Pyomo model as a flat list of operations, with its values, bounds and derivatives."""
