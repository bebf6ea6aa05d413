"""Keeps the project's code away from the real databases, files, caches and mail server that its settings name."""
