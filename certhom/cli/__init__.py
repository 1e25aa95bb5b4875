"""The command: arguments, progress and printing, and no mathematics."""
