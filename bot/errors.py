class CannotStart(Exception):
    """A line for the operator that names the setting at fault."""
