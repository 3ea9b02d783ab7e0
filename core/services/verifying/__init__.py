"""Checking that an installation's money and documents add up. Each fault is a line of English."""
