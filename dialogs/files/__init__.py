"""Photos and files that people send, for any flow that takes them."""
