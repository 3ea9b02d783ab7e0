"""/account: pension and life contracts."""
