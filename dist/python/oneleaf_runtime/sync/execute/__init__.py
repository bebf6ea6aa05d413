"""Carries out a plan on the database."""
