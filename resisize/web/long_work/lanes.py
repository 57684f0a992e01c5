"""Run jobs one at a time in a child process, and stop or replace that child when need be.

The child is loky's, which starts a new Python without running the host's main script again. A fork would not do:
typst's threads do not survive one.
"""

import math
import os
import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any

import loky
import psutil

# In one lane, running or waiting. Each holds a thread of the server.
MOST_JOBS = 12
# A child starts at about 150 MB. typst's cache and a large network's heap are given back only by ending it.
_MOST_CHILD_BYTES = 250 * 2**20
# A new child takes longer than this to start, so an abandoned job that is nearly done is left to finish.
_GRACE_S = 1.0
_POLL_S = 0.1


class BusyError(Exception):
    """The job never started: the lane was full, or its turn did not come in time."""


class AbandonedError(Exception):
    """Nobody waits for the answer any more."""


class OverdueError(Exception):
    """The job was stopped at its deadline."""


class OversizeError(Exception):
    """The job was stopped because its child took more memory than the job may."""


class LostError(Exception):
    """The child died during the job, as when the system runs out of memory or the server stops."""


@dataclass(frozen=True)
class Job:
    """Work for a child, and when to give it up. `work` must pickle, and `deadline` is by `time.monotonic`."""

    work: Callable[[], Any]
    deadline: float
    is_abandoned: Callable[[], bool]
    most_bytes: float = math.inf
    """The most memory that its child may hold."""

    def is_overdue(self) -> bool:
        """Return whether the deadline has passed."""
        return time.monotonic() > self.deadline


class Lane:
    """One child process, and the jobs that wait for it in order. The child runs `prepare` as it starts."""

    def __init__(self, prepare: Callable[[], None]) -> None:
        self._prepare = prepare
        self._places = threading.Semaphore(MOST_JOBS)
        # Only this one thread touches the child, so nothing needs a lock.
        self._line = ThreadPoolExecutor(max_workers=1)
        self._child: loky.ProcessPoolExecutor | None = None
        self._child_pid = 0
        self._is_closed = False

    def start(self) -> None:
        """Have a child started in the background, unless there is one."""
        self._line.submit(self._ready_child)

    def close(self) -> None:
        """Kill the child, with any job that it has. None is started again: it would keep the server from ending."""
        self._is_closed = True
        self._line.submit(self._kill_child).result()

    def run(self, job: Job) -> Any:
        """Return what the job's work returns in the child, or raise what it raises."""
        if not self._places.acquire(blocking=False):
            raise BusyError
        # A canceled turn stays in the line until it is reached. Emptying this list frees its upload at once.
        waiting = [job]
        try:
            turn = self._line.submit(lambda: self._take_turn(waiting[0]))
            while not wait([turn], _POLL_S).done:
                if job.is_abandoned() and turn.cancel():
                    raise AbandonedError
                if job.is_overdue() and turn.cancel():
                    raise BusyError
            return turn.result()
        finally:
            waiting.clear()
            self._places.release()

    def _take_turn(self, job: Job) -> Any:
        """Run the job, and leave behind no child that is still at work on it or has grown."""
        try:
            child = self._ready_child()
            if job.is_abandoned():
                raise AbandonedError
            if job.is_overdue():
                raise BusyError
            answer = child.submit(job.work)
            try:
                return self._wait_for(answer, job)
            finally:
                if not answer.done() or not self._child_is_fit():
                    self._kill_child()
                    self.start()
        except loky.BrokenProcessPool as error:
            self._kill_child()
            raise LostError from error

    def _wait_for(self, answer: Future[Any], job: Job) -> Any:
        """Return the child's answer, or raise once there is no point in waiting on."""
        while not wait([answer], _POLL_S).done:
            if self._is_closed:
                raise LostError
            if job.is_abandoned():
                wait([answer], _GRACE_S)
                raise AbandonedError
            if job.is_overdue():
                raise OverdueError
            if self._child_bytes() > job.most_bytes:
                raise OversizeError
        return answer.result()

    def _ready_child(self) -> loky.ProcessPoolExecutor:
        """Return the child, first starting a new one if there is none that is fit."""
        if self._is_closed:
            raise LostError
        if not self._child_is_fit():
            self._kill_child()
            self._child = loky.ProcessPoolExecutor(1, initializer=_begin, initargs=(os.getpid(), self._prepare))
            self._child_pid = self._child.submit(os.getpid).result()
        return self._child

    def _child_is_fit(self) -> bool:
        """Return whether there is a child that is alive and has not grown."""
        return 0 < self._child_bytes() < _MOST_CHILD_BYTES

    def _child_bytes(self) -> int:
        """Return the memory that the child holds. One that has just died holds none."""
        if not self._child_pid:
            return 0
        try:
            return psutil.Process(self._child_pid).memory_info().rss
        except psutil.NoSuchProcess:
            return 0

    def _kill_child(self) -> None:
        if self._child:
            self._child.shutdown(kill_workers=True)
        self._child = None
        self._child_pid = 0


def _begin(server_pid: int, prepare: Callable[[], None]) -> None:
    """Set up a new child."""
    # Ctrl-C reaches the whole group, and it is the server that ends its children.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with, args=(server_pid,), daemon=True).start()
    prepare()


def _end_with(server_pid: int) -> None:
    """End this child once the server is gone, since a server that is killed cannot end its children."""
    try:
        server = psutil.Process(server_pid)
        while server.is_running() and server.status() != psutil.STATUS_ZOMBIE:
            time.sleep(1)
    finally:
        os._exit(1)
