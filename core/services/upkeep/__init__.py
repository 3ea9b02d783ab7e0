"""An accident policy after its sale: instalments, renewal, changes, ending."""
