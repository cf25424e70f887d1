"""Judging a flight against the truth, in constant memory."""
