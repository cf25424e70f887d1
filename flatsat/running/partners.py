"""The flight software that a run starts for itself: in this process, or as a child."""

import contextlib
import subprocess
import threading

import msgspec

from flatsat.processes import FLIGHT_PROCESS, spawn
from flatsat.running.child import Job
from flatsat.running.flight_side import recorded
from flatsat.running.greeting import flight_hello, warm_up
from flatsat.running.options import Options
from flatsat.running.plant_side import Partner
from flatsat.running.recorder import Recorder
from flatsat.scenario.plugins import files_of
from flatsat.scenario.schema import Scenario
from flatsat.scenario.writing import to_toml
from flatsat.scoring.metrics import METRICS
from hil_bridge.flight_session import FlightSession, Stepper
from hil_bridge.inproc_link import InprocLink
from hil_bridge.link import LinkError
from hil_bridge.log.reader import DECODERS
from hil_bridge.log.records import Event, FlightRecord
from hil_bridge.messages import Hello

_MAX_RESTARTS = 3
_EXIT_PATIENCE_S = 3.0


def _must_report(scenario: Scenario, options: Options) -> bool:
    """In lockstep the plant sees every input and command, so only the modules' signals would be news."""
    metrics = (*options.metrics, *(requirement.metric for requirement in scenario.requirements))
    return bool(options.real_time or options.folder or options.consumers or any(METRICS[m].on_signals for m in metrics))


class InProcess(Partner):
    def __init__(self, scenario: Scenario, link: InprocLink, options: Options) -> None:
        self._scenario, self._link, self._options = scenario, link, options
        self.reports = _must_report(scenario, options)

    def start(self, recorder: Recorder) -> None:
        scenario = self._scenario

        def boot(plant: Hello) -> Stepper:
            return recorded(scenario.executive(), recorder.flight) if self.reports else scenario.executive().step

        warm_up(self._options.watcher, "fsw", "plant_sim", "flatsat")
        hello, notify = flight_hello(scenario), recorder.notifier("fsw")
        self._link.session = FlightSession(self._link.far_end, hello, boot, scenario.link, self._options.clock, notify)


class ChildProcess(Partner):
    """If it is killed in real time, it is started again, as a watchdog would do."""

    def __init__(self, scenario: Scenario, address: str, options: Options) -> None:
        self.reports = _must_report(scenario, options)
        cpu = options.cpus[1] if len(options.cpus) > 1 else None
        self._job = Job(
            to_toml(scenario), files_of(scenario), address, options.real_time, self.reports, cpu, options.priority
        )
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None
        self._stopping, self._failure = False, ""

    def start(self, recorder: Recorder) -> None:
        self._recorder, self._process = recorder, self._spawn()
        self._minder = threading.Thread(target=self._mind, name="flight process", daemon=True)
        self._minder.start()

    def check(self) -> None:
        if not self._minder.is_alive():
            raise LinkError(f"the flight process ended before it joined: {self._failure}")

    def stop(self) -> None:
        with self._lock:
            self._stopping = True
        if self._process is not None:
            self._minder.join(_EXIT_PATIENCE_S if self._recorder.begun else 0)
            self._process.kill()
            self._minder.join()

    def _spawn(self) -> subprocess.Popen[bytes]:
        process = spawn(FLIGHT_PROCESS)
        assert process.stdin is not None
        with contextlib.suppress(BrokenPipeError):
            process.stdin.write(msgspec.json.encode(self._job) + b"\n")
            process.stdin.flush()
        return process

    def _mind(self) -> None:
        notify = self._recorder.notifier("run")
        for restarts in range(_MAX_RESTARTS + 1):
            status = self._relay()
            with self._lock:
                if self._stopping or status >= 0:
                    self._failure = self._failure or f"exit status {status}"
                    return
                self._failure = f"the flight process was killed by signal {-status}"
                again = self._job.real_time and restarts < _MAX_RESTARTS
                notify("warning", self._failure + ("; starting it again" if again else ""))
                if not again:
                    return
                self._process = self._spawn()

    def _relay(self) -> int:
        """Passes on the child's records until it ends. Returns its exit status."""
        assert self._process is not None and self._process.stdout is not None
        with contextlib.suppress(BrokenPipeError), self._process:
            for line in self._process.stdout:
                topic, _, data = line.partition(b" ")
                record = DECODERS[topic.decode()](data) if line.endswith(b"\n") else None
                if isinstance(record, FlightRecord):
                    self._recorder.inbox.append(record)
                elif isinstance(record, Event) and record.level == "error":
                    self._failure = record.text
                elif isinstance(record, Event):
                    self._recorder.event(record)
            self._process.wait()
        return self._process.wait()
