"""Pension and life contracts in words, for every flow that speaks of them."""
