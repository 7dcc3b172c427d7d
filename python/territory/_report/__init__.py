"""Plans as pictures: an interactive page and a static map."""
