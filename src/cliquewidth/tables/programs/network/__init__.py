"""The general program, for the networks that stated models become."""
