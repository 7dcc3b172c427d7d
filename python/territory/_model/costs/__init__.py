"""What a territory costs: a module for each kind of objective."""
