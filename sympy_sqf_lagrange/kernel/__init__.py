"""The boundary with FLINT: conversions, number fields and certified numbers."""
