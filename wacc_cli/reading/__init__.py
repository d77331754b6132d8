"""Files as people save them, read into text, tables, numbers and dates."""
