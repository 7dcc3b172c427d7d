"""Plans for people: summaries, an interactive page and a static map."""
