"""The way of an update: intake, a worker, delivery; and the work that no update starts."""
