"""The accident rule book in plain words, for every flow that speaks of it."""
