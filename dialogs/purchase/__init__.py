"""Buying one of the accident policies that are sold at once. `flow.py` lists the conversation."""
