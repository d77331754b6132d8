"""Workbooks: any document as tables, and a decision as a live model."""
