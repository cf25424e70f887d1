"""Several flights on the same axes."""

from collections.abc import Iterator, Mapping

from flatsat.report.figures import Figure, figure, line
from flatsat.report.panels import signal_title
from flatsat.report.thinning import Traces
from flatsat.tables.block import COLUMNS
from gnc_math.units import ARCSEC, RPM

_PANELS = (  # the title, the array, its unit, and whether the scale is logarithmic
    ("Pointing error, arcsec", "pointing_error_deg", 1 / 3600, True),
    ("Rate error, arcsec/s", "rate_error_rad_s", ARCSEC, True),
    ("Size of the torque on the body, N m", "torque_nm", 1.0, True),
    ("Root sum square of the wheel speeds, rpm", "wheel_rad_s", RPM, False),
    ("Size of the attitude estimate's error, arcsec", "estimate_error_arcsec", 1.0, False),
)


def overlay_figures(flights: Mapping[str, Traces]) -> Iterator[Figure]:
    """A vector is shown by its length."""
    signals = dict.fromkeys(name for traces in flights.values() for name in traces.sizes if name not in COLUMNS)
    of_laws = [(signal_title(name), name, 1.0, "lyapunov" in name) for name in signals if name.startswith("controller")]
    for title, name, unit, log in (*_PANELS, *of_laws):
        data = [
            line(label, traces.sizes[name].time, traces.sizes[name].value / unit, index)
            for index, (label, traces) in enumerate(flights.items())
            if traces.stirs(name)
        ]
        if data:
            yield figure(title, data, log, showlegend=True, legend={"x": 1.01, "y": 1})
