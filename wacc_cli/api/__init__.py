"""What the commands call, and what `wacc_cli` exports."""
