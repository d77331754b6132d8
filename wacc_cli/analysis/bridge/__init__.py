"""Why a figure differs between two decisions: its drivers, and the Shapley effect of each."""
