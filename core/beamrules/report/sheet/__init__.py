"""The calculation sheet, and other HTML pages."""
