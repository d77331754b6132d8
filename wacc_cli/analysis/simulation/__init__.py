"""The distribution of a figure when its inputs are drawn at random."""
