"""What every model shares: declarations, scenarios, results and their checks."""
