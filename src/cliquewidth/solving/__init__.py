"""The pipeline that answers every question: reduce, split, plan, run, lift and check."""
