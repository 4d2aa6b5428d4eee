"""Rules that turn an instance into a smaller one, with one file for each set of rules."""
