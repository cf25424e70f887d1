"""Pure functions and parameter types that both the plant and the flight software need."""
