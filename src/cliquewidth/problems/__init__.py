"""The problems: one module each, with its colours, its rules and its messages."""
