"""A claim from the staff's side: documents, decision, payment."""
