import os
import subprocess
import sys

SCRIPT = """
import flatsat
from gnc_math import compiled
for name in ("nadir", "mrp_tracking", "peer", "first_day", "wheel_failure", "quaternion_tracking"):
    flatsat.fly(name, {"duration_s": 1, "command_delay_s": 0.03, "requirements": []})
print(max(len(kernel.signatures) for kernel in compiled._KERNELS))
"""


def test_kernels_are_called_with_the_types_that_were_compiled_ahead():
    assert subprocess.check_output([sys.executable, "-c", SCRIPT], text=True).strip() == "1"


def test_a_change_to_a_helper_in_another_file_is_not_hidden_by_the_cache(tmp_path):
    top = "from gnc_math.compiled import helper, kernel\n"
    (tmp_path / "outer.py").write_text(
        top + "from inner import g\n@kernel\ndef f(x: float): return g(x)\nprint(f(1.0))"
    )
    results = []
    for factor in (2, 30):
        (tmp_path / "inner.py").write_text(top + f"@helper\ndef g(x): return {factor} * x")
        environment = os.environ | {"FLATSAT_CACHE": str(tmp_path / "cache")}
        results.append(float(subprocess.check_output([sys.executable, tmp_path / "outer.py"], env=environment)))
    assert results == [2, 30]
    assert list((tmp_path / "cache").rglob("*.nbi"))
