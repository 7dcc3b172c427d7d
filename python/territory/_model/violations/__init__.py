"""The rules that a plan breaks, and how far that leaves it from feasible."""
