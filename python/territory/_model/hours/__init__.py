"""Working hours: visits, routed weeks, and the loads and head counts that follow."""
