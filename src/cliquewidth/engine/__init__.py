"""Rules, plans and their cost, and the runs that give optima and counts."""
