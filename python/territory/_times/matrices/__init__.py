"""Travel times read from a file."""
