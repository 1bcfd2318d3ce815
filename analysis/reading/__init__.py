"""From a file's bytes to clean columns, wholly in memory.

`files` opens a file as sheets of raw cells, `table` finds the header and the records in a sheet,
`columns` matches names to roles, and `numbers` and `dates` read the cells. A message names a row
and a column, never a cell's contents.
"""
