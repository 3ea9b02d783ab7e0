"""The staff desk: one card and one line in the queue for each task, whatever its kind."""
