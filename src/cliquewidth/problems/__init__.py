"""One short statement for each built-in problem."""
