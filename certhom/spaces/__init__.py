"""Finite simplicial sets, their maps, diagrams and group actions."""
