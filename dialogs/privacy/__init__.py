"""/privacy: a person's consents and data, and what expires by itself."""
