"""Plans as pictures: an interactive page and a static map."""

PAGE_SUFFIXES = (".html", ".htm")
PICTURE_SUFFIXES = (".png", ".svg", ".pdf")
