"""The members, and the tables of a problem file that describe them."""
