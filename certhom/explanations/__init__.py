"""A certificate told in words, as a chart, and as a statement for a paper."""
