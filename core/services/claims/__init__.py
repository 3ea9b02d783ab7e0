"""A claim from notice to payment. Every change to one is made under its task's lock."""
