"""Written applications (7.1): the client applies, staff approve, and then the client pays."""
