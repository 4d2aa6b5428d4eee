"""From a statement to an instance."""
