"""What a pension or life client may ask for, and the money that their contract comes to owe."""
