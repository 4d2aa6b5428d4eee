"""Questions about graphs so small that trying all solutions is quicker than making a plan."""
