"""Repeated roots from rounded coefficients. docs/floats.md states the error model."""
