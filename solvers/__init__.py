"""The economics: one folder per model, and the `core` that they share."""
