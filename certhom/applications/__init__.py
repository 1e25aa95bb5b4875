"""Geometric questions, turned into problems for the one solver, and its answers turned back."""
