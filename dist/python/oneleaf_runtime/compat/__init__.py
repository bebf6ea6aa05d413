"""The only place that uses Django's private parts, replaces its methods, or depends on its version."""
