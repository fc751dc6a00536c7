"""Batch files: CSV and JSON Lines, with one polynomial on each row."""
