"""Questions that take many solves, and figures measured from users' files."""
