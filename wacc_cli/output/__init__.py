"""Results written for the terminal, JSON, CSV, Markdown, workbooks, reports and charts."""
