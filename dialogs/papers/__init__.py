"""PDFs: flows describe a `Paper`, and one template draws them all."""
