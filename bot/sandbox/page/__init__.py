"""The chat page: a messenger in the browser."""
