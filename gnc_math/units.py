"""Factors that turn the units users write into SI."""

import math

DEG = math.pi / 180
ARCSEC = DEG / 3600
RPM = math.tau / 60
DEG_H = DEG / 3600
DEG_RT_H = DEG / 60  # angle random walk, to rad/sqrt(s)
DEG_H_RT_H = DEG_H / 60  # rate random walk, to rad/s/sqrt(s)
NT = 1e-9
PPM = 1e-6

RATE_UNITS = {"_rad_s": 1.0, "_deg_s": DEG, "_rpm": RPM}
