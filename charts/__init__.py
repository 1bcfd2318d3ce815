"""A result as plotly figures and as tables. Nothing here knows a particular model."""
