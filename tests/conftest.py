import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import HealthCheck, Phase, settings

from tests.support import Terminal

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def terminal(tmp_path, monkeypatch):
    """Runs flatsat commands in an empty folder, and ends any that a test leaves running."""
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / ".state"))  # so that `send` finds no other console
    terminal = Terminal(tmp_path)
    yield terminal
    terminal.close()


@pytest.fixture(scope="session")
def nadir_run(tmp_path_factory):
    """The folder of one flight of nadir. Do not write to it."""
    import flatsat

    folder = tmp_path_factory.mktemp("nadir")
    flatsat.fly("nadir", out=folder)
    return folder


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("FLATSAT_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"skipped, with FLATSAT_NO_SKIPS set: {report.longrepr}"
    return report
