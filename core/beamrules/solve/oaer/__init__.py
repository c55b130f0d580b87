"""Outer approximation, and the local searches that share its nonlinear programs."""
