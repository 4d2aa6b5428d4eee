"""The backend of NetworkX: its functions for our problems, with `backend="cliquewidth"`."""
