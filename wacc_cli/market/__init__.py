"""Price and yield files, read into series and turned into estimates."""
