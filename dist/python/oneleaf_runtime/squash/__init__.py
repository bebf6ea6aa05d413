"""`oneleaf squash`. `survey` tells oneleaf what it needs to choose the runs, and `make` writes and proves them."""
