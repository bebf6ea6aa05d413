"""Sets values aside before a step drops them, and puts them back when that step is run the other way.

docs/sync-inside.md has the outline. keeper.py is the place to start.
"""
