"""Read a table of I sections as a spreadsheet or a mill's catalogue lays it out."""
