"""The true Earth and Sun from ERFA, and SGP4's orbit in the inertial frame. UTC is taken for UT1."""

import erfa
import numpy as np
from sgp4.api import SGP4_ERRORS, Satrec

from gnc_math.rotations import Quat, quat_from_axes
from gnc_math.sky import AU, DAY_S, days_at
from gnc_math.vectors import Matrix, Vec3, scale, vec3
from plant_sim.elements import epoch_of

_J2000 = 2451545.0
_TT_AHEAD = 69.184 / DAY_S
_TEME_HOLDS_S = 600  # precession turns that frame by a milliarcsecond meanwhile


def earth_attitude(days: float) -> Quat:
    """q_en, by the IAU 2006/2000A model, with no polar motion."""
    return quat_from_axes(*_dcm_en(days).tolist())


def sun_state(days: float) -> tuple[Vec3, Vec3]:
    """The Sun's position and velocity, from Earth's centre."""
    earth = erfa.ufunc.epv00(_J2000, days + _TT_AHEAD)[0]
    return scale(-AU, earth["p"].tolist()), scale(-AU / DAY_S, earth["v"].tolist())


def geodetic(r_e: Vec3) -> Vec3:
    """Longitude, latitude and height, on WGS 84."""
    return vec3([float(each) for each in erfa.gc2gd(erfa.WGS84, r_e)])


def dcm_from_teme(days: float) -> Matrix:
    """TEME is tied to Earth by the 1982 mean sidereal time."""
    return np.asarray(_dcm_en(days).T @ erfa.rz(erfa.gmst82(_J2000, days), np.eye(3)))


def _dcm_en(days: float) -> Matrix:
    return np.asarray(erfa.c2t06a(_J2000, days + _TT_AHEAD, _J2000, days, 0.0, 0.0))


class Sgp4Orbit:
    def __init__(self, satellite: Satrec, start_days: float) -> None:
        self._satellite, self._start_days = satellite, start_days
        self._start_minutes = 1440 * (start_days - days_at(epoch_of(satellite)))
        self._slot, self._dcm = -1, np.eye(3)

    def state(self, time_s: float) -> tuple[Vec3, Vec3]:
        """Raises ValueError if SGP4 has no answer."""
        error, r, v = self._satellite.sgp4_tsince(self._start_minutes + time_s / 60)
        if error or not abs(r[0]) < 1e9:
            cause = "the orbit has decayed" if error in (1, 6) else "the elements are not those of an orbit"
            raise ValueError(f"{cause} at t = {time_s:.10g} s (SGP4: {SGP4_ERRORS.get(error, 'no result')})")
        if (slot := int(time_s // _TEME_HOLDS_S)) != self._slot:
            self._slot, self._dcm = slot, 1e3 * dcm_from_teme(self._start_days + slot * _TEME_HOLDS_S / DAY_S)
        return vec3(self._dcm.dot(r).tolist()), vec3(self._dcm.dot(v).tolist())
