"""The decomposition that an engine finds, as the methods use it and as the user gets it."""
