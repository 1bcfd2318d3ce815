"""A result as something to hand on. Nothing here knows a particular model."""
