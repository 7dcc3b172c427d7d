"""Coordinates, projections, polygons and outlines."""
