"""What `wacc benchmark` shows."""
