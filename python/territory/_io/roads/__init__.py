"""Road networks in a file."""
