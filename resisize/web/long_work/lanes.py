"""Child processes that each run one job at a time, and are stopped or replaced when need be.

They are loky's, which starts a new Python without running the host's main script again. A fork would not do: typst's
threads do not survive one.
"""

import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

import loky
import psutil

T = TypeVar("T")

MOST_JOBS = 12
"""In one lane, running or waiting. Each holds a thread of the server."""
# A child starts at about 150 MB. typst's cache and a large network's heap are given back only by ending it.
_MOST_CHILD_MB = 250
# A new child takes longer than this to start, so an abandoned job that is nearly done is left to finish.
_GRACE_S = 1.0
_POLL_S = 0.1


class BusyError(Exception):
    """The job never started: the lane was full, or its turn did not come in time."""


class AbandonedError(Exception):
    """Nobody waits for the answer any more."""


class OverdueError(Exception):
    """The job was stopped at its deadline."""


class LostError(Exception):
    """The child died during the job, as when the system runs out of memory or the server stops."""


class Patience(NamedTuple):
    until: float
    """By `time.monotonic`."""
    abandoned: Callable[[], bool]

    def check(self, late: type[Exception]) -> None:
        """Raise if there is no point in waiting on."""
        if self.abandoned():
            raise AbandonedError
        if time.monotonic() > self.until:
            raise late


class _Child:
    def __init__(self, prepare: Callable[[], None]) -> None:
        self._executor = loky.ProcessPoolExecutor(1, initializer=_begin, initargs=(os.getpid(), prepare))
        self.pid: Future[int] = self.submit(os.getpid)

    def submit(self, function: Callable[..., T], *arguments: Any) -> "Future[T]":
        future: Future[T] = self._executor.submit(function, *arguments)
        return future

    def is_fit(self) -> bool:
        """Alive and lean, or still starting."""
        try:
            return not self.pid.done() or 0 < psutil.Process(self.pid.result()).memory_info().rss < _MOST_CHILD_MB << 20
        except (psutil.NoSuchProcess, loky.BrokenProcessPool):
            return False

    def kill(self) -> None:
        self._executor.shutdown(kill_workers=True)


class Lane:
    """One child process, and the jobs that wait for it in order. The child runs `prepare` as it starts."""

    def __init__(self, prepare: Callable[[], None]) -> None:
        self._prepare = prepare
        self._forget()
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._forget)

    def _forget(self) -> None:
        self._child: _Child | None = None
        self._closed = False
        self._replacing = threading.Lock()
        self._line: deque[object] = deque()
        self._moved = threading.Condition()

    def start(self) -> _Child:
        """Return the child, starting a new one in the background if there is none that is fit."""
        with self._replacing:
            if self._closed:
                raise LostError
            if self._child and not self._child.is_fit():
                self._stop()
            self._child = self._child or _Child(self._prepare)
            return self._child

    def close(self) -> None:
        """Kill the child, with any job that it has. None is started again: it would keep the server from ending."""
        with self._replacing:
            self._closed = True
            self._stop()

    def _stop(self) -> None:
        child, self._child = self._child, None
        if child:
            child.kill()

    def run(self, patience: Patience, function: Callable[..., T], *arguments: Any) -> T:
        """Return `function(*arguments)` from the child, or raise what it raises. All of these must pickle."""
        with self._turn(patience):
            child = self.start()
            try:
                _await(child.pid, patience, BusyError)
                return self._finish(child.submit(function, *arguments), patience)
            except loky.BrokenProcessPool as error:
                self._stop()
                raise LostError from error

    def _finish(self, job: "Future[T]", patience: Patience) -> T:
        try:
            return _await(job, patience, OverdueError)
        except AbandonedError:
            wait([job], _GRACE_S)
            raise
        finally:
            if not job.done():
                self._stop()
            self.start()

    @contextmanager
    def _turn(self, patience: Patience) -> Iterator[None]:
        ticket = object()
        with self._moved:
            if len(self._line) >= MOST_JOBS:
                raise BusyError
            self._line.append(ticket)
        try:
            with self._moved:
                while not self._moved.wait_for(lambda: self._line[0] is ticket, _POLL_S):
                    patience.check(BusyError)
            patience.check(BusyError)
            yield
        finally:
            with self._moved:
                self._line.remove(ticket)
                self._moved.notify_all()


def _await(future: "Future[T]", patience: Patience, late: type[Exception]) -> T:
    while not wait([future], _POLL_S).done:
        patience.check(late)
    return future.result()


def _begin(parent_pid: int, prepare: Callable[[], None]) -> None:
    # Ctrl-C reaches the whole group, and it is the server that ends its children.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with, args=(parent_pid,), daemon=True).start()
    prepare()


def _end_with(parent_pid: int) -> None:
    """A server that is killed cannot end its children."""
    try:
        parent = psutil.Process(parent_pid)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(1)
    finally:
        os._exit(1)
