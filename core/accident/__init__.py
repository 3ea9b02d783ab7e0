"""Accident insurance, Rules No. 7."""
