"""Linking an imported contract to its owner."""
