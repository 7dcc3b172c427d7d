"""Tables: CSV, workbooks and data frames."""
