"""The range check, the choice of route, and results with their certificates."""
