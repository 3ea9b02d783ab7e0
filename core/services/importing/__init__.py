"""Loading the contracts, payments and bonuses that the insurer already has."""
