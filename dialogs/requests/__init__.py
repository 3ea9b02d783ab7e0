"""Requests of any kind, as their senders and staff see them. A flow adds a `RequestKind`."""
