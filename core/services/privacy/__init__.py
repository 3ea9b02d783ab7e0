"""A person's own data: what is held, what expires, and what can be erased."""
