"""Brings a configured database in line with the work tree. flow.py has the steps."""
