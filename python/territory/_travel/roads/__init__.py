"""Travel times routed on a road network in this process."""
