"""`oneleaf verify`. Its steps are in `flow`."""
