"""A claim from the claimant's side. `flow.py` lists the conversation."""
