"""The reference page of a part, for a terminal or as Markdown."""
