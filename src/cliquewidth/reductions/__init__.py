"""Rules that turn a model into a smaller one, with one file for each set of rules."""
