"""Tables of policies, payments and claims for the accountants."""
