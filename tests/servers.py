"""Real servers on loopback, for the tests that need more than Flask's test client."""

import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.request import urlopen

from werkzeug.serving import make_server

COMMAND = str(Path(sys.executable).with_name("resisize"))


def listening_socket():
    return socket.create_server(("127.0.0.1", 0))


def free_port():
    """A port for another process to listen on.

    Closing a connection from this side leaves the port in TIME_WAIT. For that minute the system gives it to no parallel
    test, while a server that sets SO_REUSEADDR, as gunicorn and nginx do, can still bind it.
    """
    with listening_socket() as listener, socket.create_connection(listener.getsockname()):
        listener.accept()[0].close()
        return listener.getsockname()[1]


@contextmanager
def served(*options, **details):
    with started(*options, **details) as (address, _):
        yield address


@contextmanager
def started(*options, command=COMMAND, **popen):
    """Run `resisize serve`, and yield its address and its process."""
    port = free_port()
    with subprocess.Popen([command, "serve", "--port", str(port), "--workers", "1", *options], **popen) as process:
        try:
            yield once_up(f"http://127.0.0.1:{port}", process), process
        finally:
            process.terminate()


def until(condition):
    for _ in range(600):
        if found := condition():
            return found
        time.sleep(0.05)
    raise AssertionError("it never happened")


def once_up(address, process):
    for _ in range(600):
        assert process.poll() is None, "the server stopped while starting"
        try:
            with urlopen(f"{address}/healthz", timeout=30):
                return address
        except OSError:
            time.sleep(0.1)
    raise AssertionError("the server did not start")


@contextmanager
def hosted(app, listener):
    """Serve any WSGI app from a thread, and yield its address."""
    port = listener.getsockname()[1]
    server = make_server("127.0.0.1", port, app, threaded=True, fd=listener.fileno())
    thread = threading.Thread(target=server.serve_forever)
    thread.start()
    try:
        yield f"http://localhost:{port}"
    finally:
        server.shutdown()
        thread.join()
        server.server_close()
