"""A child process with its output in a log file, and waiting for things outside this process."""

import socket
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Self, TypeVar

T = TypeVar("T")

# Only ever waited out by a failing test, so generous enough for a busy machine.
TIMEOUT = 30.0


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def eventually(probe: Callable[[], T | None], what: str, timeout: float = TIMEOUT) -> T:
    """Poll for something that sends no signal, and return the first true result."""
    deadline = time.monotonic() + timeout
    while not (result := probe()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {timeout:g} s for {what}")
        time.sleep(0.02)
    return result


class Service:
    """A process that can be stopped and started again. As a context manager, it runs."""

    stop_timeout = TIMEOUT

    def __init__(self, log_file: Path) -> None:
        log_file.parent.mkdir(parents=True, exist_ok=True)
        log_file.touch()
        self.log_file = log_file
        self.process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        try:
            self.start()
        except BaseException:
            self.stop()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    @property
    def log(self) -> str:
        """All that it has logged, over every run."""
        return self.log_file.read_text(encoding="utf-8", errors="replace")

    def start(self) -> None:
        raise NotImplementedError

    def stop(self) -> int | None:
        """Ask it to end, and return its exit status; None if it was not started."""
        if (process := self.process) is None:
            return None
        self.process = None
        process.terminate()
        try:
            return process.wait(self.stop_timeout)
        finally:
            process.kill()

    def kill(self) -> None:
        """End it as a power cut would."""
        if self.process:
            self.process.kill()
            self.stop()

    def wait_for_log(self, text: str) -> None:
        try:
            eventually(lambda: text in self.log, f"{text!r} in the log")
        except TimeoutError as error:
            error.add_note(self.log)
            raise

    def _spawn(
        self,
        command: Sequence[str | Path],
        *,
        env: Mapping[str, str] | None = None,
        pipe: bool = False,
    ) -> subprocess.Popen[bytes]:
        if self.process:
            raise RuntimeError(f"{type(self).__name__} was not stopped")
        with self.log_file.open("ab") as log:
            self.process = subprocess.Popen(
                command,
                cwd=self.log_file.parent,
                env=env,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE if pipe else log,
                stderr=log,
            )
        return self.process

    def _wait_until(self, ready: Callable[[], object], timeout: float = TIMEOUT) -> None:
        def probe() -> object:
            if not self.process or self.process.poll() is not None:
                raise RuntimeError(f"{type(self).__name__} ended while starting:\n{self.log}")
            return ready()

        eventually(probe, f"{type(self).__name__} to start; see {self.log_file}", timeout)
