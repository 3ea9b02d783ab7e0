"""Questions about people that several forms share: consent, the holder, beneficiaries."""
