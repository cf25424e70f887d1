"""Reference attitudes, each with its exact rate and acceleration."""

from fsw.guidance.inertial import Inertial
from fsw.guidance.mrp_sine import MrpSine
from fsw.guidance.nadir import Nadir
from fsw.registry import kinds

GUIDANCE = kinds(Inertial, Nadir, MrpSine)
