"""The cost of capital that regulators allow network operators."""
