"""From the user's controls to a checked problem."""
