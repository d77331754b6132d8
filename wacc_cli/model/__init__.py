"""Values, formulas, the standard figures and their evaluation. No files, no printing."""
