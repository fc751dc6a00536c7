"""Polynomials that are given as objects of Python, SymPy, NumPy or python-flint."""
