"""Holds what a document printed against what its inputs give."""
