"""Errors, wording, the clock, memory and atomic writes. Knows nothing of territories."""
