"""Compares the database with the migrations before `sync` calls it in line."""
