"""The dynamic program for problems that are declared as colours and rules."""
