"""The traced methods of square-free decomposition, the gcd algorithms, and Todorov's counts."""
