"""`territory app`: a page on this machine to plan and adjust on the map."""
