"""What the entries of a table hold, and so which question a run answers."""
