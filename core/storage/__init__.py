"""Tables, queries and the document store."""
