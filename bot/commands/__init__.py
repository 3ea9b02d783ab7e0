"""The subcommands of `polisbot`."""
