"""Ways of finding a plan for a problem."""
