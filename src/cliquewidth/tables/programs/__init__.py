"""The dynamic programs, with one file for each kind of state."""
