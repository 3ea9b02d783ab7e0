"""Joining a pension plan."""
