"""Works out what to run, from the migrations that ran and those that the work tree has."""
