"""Travel times in a file."""
