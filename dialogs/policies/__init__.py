"""A client's accident policies, and the policy as a document."""
