"""The part of oneleaf that runs inside a project's own Python and Django. docs/architecture.md has its map."""
