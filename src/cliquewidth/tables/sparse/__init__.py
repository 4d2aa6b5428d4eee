"""Tables that hold only the states that occur, so that only a trial run tells their size."""
