"""Finds out which file ran for each row of `django_migrations`."""
