"""Searches of problems in which every free input is a choice."""
