"""Attitude estimators."""

from fsw.estimators.mekf import Mekf
from fsw.estimators.passthrough import Passthrough
from fsw.registry import kinds

ESTIMATORS = kinds("estimator", Passthrough, Mekf)
