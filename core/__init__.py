"""Rules, prices and records. Knows nothing of Telegram."""
