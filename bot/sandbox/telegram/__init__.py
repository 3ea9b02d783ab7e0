"""What Telegram keeps and enforces, apart from HTTP."""
