"""Requests on a pension or life contract."""
