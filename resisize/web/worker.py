"""A gunicorn worker that takes one request at a time, and another beside it only when that one proves slow.

The sync worker can be stopped by one idle connection or one long calculation. The threaded one takes every request
that is waiting, which it can answer no sooner, and so loses them all if it is killed.
"""

import select
import socket
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from math import inf
from typing import Any

from gunicorn.workers.sync import SyncWorker

from resisize.web.heavy import THREADS

_PATIENCE_S = 0.02
_POLL_S = 0.2
_FIRST_BYTE_S, _TRANSFER_S = 5, 120
# On SIGTERM, those who had connected are still served, but a flood cannot put off the stop.
_LAST_CALL_S = 5


@dataclass
class _Shift:
    """One thread's time at the door. It has an end only while a request is in hand."""

    ends: float = inf


class PatientWorker(SyncWorker):  # type: ignore[misc]
    alive: bool

    def run(self) -> None:
        (self._listener,) = self.sockets
        self._listener.setblocking(False)
        self._next_in_line, self._shift, self._closing_at = threading.Lock(), _Shift(ends=0), inf
        threads = [threading.Thread(target=self._serve, daemon=True) for _ in range(THREADS)]
        for thread in threads:
            thread.start()
        while self.alive and self.is_parent_alive():
            self.notify()
            time.sleep(_POLL_S)
        self.alive, self._closing_at = False, time.monotonic() + _LAST_CALL_S
        for thread in threads:
            thread.join()

    def _serve(self) -> None:
        """One thread takes request after request until one is slow: a change of thread for each costs a quarter."""
        while True:
            shift = self._take_over()
            try:
                while self._shift is shift:
                    if not (accepted := self._next_client()):
                        return
                    shift.ends = time.monotonic() + _PATIENCE_S
                    self._answer(*accepted)
                    shift.ends = inf
            finally:
                shift.ends = 0

    def _take_over(self) -> _Shift:
        with self._next_in_line:
            while (left := self._shift.ends - time.monotonic()) > 0:
                time.sleep(min(left, _PATIENCE_S))
            shift = self._shift = _Shift()
        return shift

    def _answer(self, client: socket.socket, address: Any) -> None:
        with client, suppress(OSError):
            # Browsers open connections that they may never use.
            client.settimeout(_FIRST_BYTE_S)
            if client.recv(1, socket.MSG_PEEK):
                client.settimeout(_TRANSFER_S)
                self.handle(self._listener, client, address)

    def _next_client(self) -> tuple[socket.socket, Any] | None:
        while time.monotonic() < self._closing_at:
            try:
                accepted: tuple[socket.socket, Any] = self._listener.accept()
                return accepted
            except BlockingIOError:
                if not self.alive:
                    break
                select.select([self._listener], [], [], _POLL_S)
            except OSError as error:
                self.log.error("A connection could not be accepted: %s", error.strerror)
                time.sleep(_POLL_S)
        return None
