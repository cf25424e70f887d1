"""The simulated spacecraft: a pure stepper with no clock, socket, file or global random state."""
