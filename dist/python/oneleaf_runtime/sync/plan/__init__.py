"""Works out what to run. It does no I/O of its own, and no module changes what another has made. See planner.py."""
