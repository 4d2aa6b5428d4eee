"""One run as many smaller ones: slices, the executors that run them, and checkpoints."""
