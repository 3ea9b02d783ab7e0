"""What every flow is built from: words, screens, forms, papers and the outgoing mail."""
