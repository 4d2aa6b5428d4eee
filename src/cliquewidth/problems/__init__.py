"""One file for each problem: its definition, its check and the methods that apply to it."""
