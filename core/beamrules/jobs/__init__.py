"""The verbs: check, optimize, compare, sweep and pareto. Their results can save and show themselves."""
