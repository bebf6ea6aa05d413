"""`oneleaf squash`. A run is a stretch of one app's migrations that one squash replaces.

`survey` tells oneleaf what it needs to choose the runs, and `make` writes the squashes and proves them.
"""
