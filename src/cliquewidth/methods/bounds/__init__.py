"""Methods that prove that no solution is cheaper than some cost."""
