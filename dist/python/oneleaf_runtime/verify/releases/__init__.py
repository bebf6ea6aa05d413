"""Lets the old and the new release use the database after the branch's migrations."""
