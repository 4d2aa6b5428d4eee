"""The local search, the bound and the branch-and-cut for shortest tours."""
