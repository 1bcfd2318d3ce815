"""HTTP routes: results for programs, and health checks."""
