"""Telegram Payments: invoices, the check before a charge, and the charge itself."""
