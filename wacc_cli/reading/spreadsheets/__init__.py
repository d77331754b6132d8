"""A first pass over a workbook, for what python-calamine does not tell.

It gives neither number formats nor error values, and it allocates a sheet's whole rectangle
before its size can be asked.
"""
