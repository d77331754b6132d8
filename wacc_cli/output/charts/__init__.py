"""Charts: what each kind holds, and how it is drawn."""
