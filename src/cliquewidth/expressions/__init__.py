"""What an expression is: its operations, its rules, its text and its graph."""
