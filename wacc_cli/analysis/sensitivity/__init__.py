"""What moves a figure: its inputs, its method, and each row of its evidence."""
