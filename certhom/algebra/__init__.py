"""Exact linear algebra: sparse cancellation, Smith forms and finitely generated abelian groups."""
