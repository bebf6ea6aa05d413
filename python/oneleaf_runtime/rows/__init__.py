"""Made-up rows, from historical models. The same models always give the same rows."""
