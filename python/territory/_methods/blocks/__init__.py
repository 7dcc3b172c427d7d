"""KaTeD without the whole matrix."""
