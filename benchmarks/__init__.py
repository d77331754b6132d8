"""Speed goals, each a ratio against a baseline timed in the same run."""
