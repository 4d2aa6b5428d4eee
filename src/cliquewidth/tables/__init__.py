"""Dynamic programs: plans, programs, semirings, and what their tables will cost."""
