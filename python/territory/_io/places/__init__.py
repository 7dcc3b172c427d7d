"""Rows that are summed at places: postcodes, or the polygons that hold them."""
