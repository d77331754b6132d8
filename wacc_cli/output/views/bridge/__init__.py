"""Two decisions side by side, and the bridge from one to the other."""
