"""Design tables and Pareto fronts: many searches on models that are built once."""
