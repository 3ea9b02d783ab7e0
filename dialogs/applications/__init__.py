"""Accident policies that need a written application."""
