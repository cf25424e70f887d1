"""Flying a scenario: each side's loop, the processes, and the record of what happened."""
