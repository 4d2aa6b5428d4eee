"""Models as linear programs in 0 and 1, for the methods that know no graphs."""
