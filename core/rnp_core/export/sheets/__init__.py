"""The workshop's drawings: dimensioned views on a sheet with a title block."""
