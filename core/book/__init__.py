"""The tariff book."""
