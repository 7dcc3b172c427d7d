"""Travel times asked of a routing server."""
