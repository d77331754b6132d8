"""Price and yield files as they are served, read into dated series by general rules."""
