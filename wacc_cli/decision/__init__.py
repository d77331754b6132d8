"""YAML files, read into a checked model that remembers where each value stands."""
