"""What all dynamic programs share: their state spaces, and what their tables will cost."""
