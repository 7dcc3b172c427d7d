"""Working hours: the engine searches on estimates, and routed weeks judge and correct them."""
