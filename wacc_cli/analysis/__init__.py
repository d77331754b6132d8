"""Questions put to a decision, answered as plain result objects."""
