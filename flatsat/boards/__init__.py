"""Microcontrollers, real or emulated, in place of either side."""
