"""KaTeD on a Dask cluster."""
