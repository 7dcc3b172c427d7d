"""The problem, the judge of its plans, and proofs that it has none. Everything is read-only."""
