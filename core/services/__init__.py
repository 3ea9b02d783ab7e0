"""Use cases, each run inside a transaction that the caller opened."""
