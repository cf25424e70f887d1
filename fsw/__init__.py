"""The flight software: a pure stepper that sees only sensor frames and its own parameters."""
