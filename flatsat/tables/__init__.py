"""Records as columns of numbers, a block of ticks at a time."""
