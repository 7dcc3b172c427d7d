"""Travel times behind one interface, and the neighbour rules."""
