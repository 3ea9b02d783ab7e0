"""Pension and life contracts."""
