"""The areas in a table or layer."""
