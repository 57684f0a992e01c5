"""Run the app on gunicorn or, on Windows, where gunicorn does not run, on waitress."""

import sys

from flask import Flask

from resisize.files.plans.limits import MOST_PLAN_BYTES
from resisize.web.children import stop_children, warm_up
from resisize.web.long_work.lanes import MOST_JOBS
from resisize.web.middleware import log_to_stdout

# Enough for both lanes of long work to be full, and eight more for short work.
THREADS = 2 * MOST_JOBS + 8


def address(host: str, port: int) -> str:
    """Return HOST:PORT, with an IPv6 host in brackets."""
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def serve(app: Flask, host: str, port: int, workers: int) -> None:
    """Serve the app until the process is stopped."""
    log_to_stdout()
    if sys.platform == "win32":
        import waitress

        warm_up()
        waitress.serve(
            app,
            host=host,
            port=port,
            threads=workers * THREADS,
            # Only by reading ahead does waitress learn that a client has left.
            channel_request_lookahead=1,
            # It writes any larger body to a temporary file, and a builder's plans are kept off the disk.
            inbuf_overflow=MOST_PLAN_BYTES + 1,
            outbuf_overflow=MOST_PLAN_BYTES + 1,
        )
        return

    from gunicorn.app.base import BaseApplication

    options = {
        "bind": address(host, port),
        "workers": workers,
        "worker_class": "gthread",
        "threads": THREADS,
        # Its warnings quote a malformed request, with the sender's address.
        "loglevel": "error",
        "control_socket_disable": True,
        # By default a local proxy may send SCRIPT_NAME and PATH_INFO, and so may any client whose headers it passes on.
        "forwarder_headers": "",
        "post_worker_init": lambda worker: warm_up(),
        "worker_exit": lambda arbiter, worker: stop_children(),
    }

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in options.items():
                self.cfg.set(name, value)

        def load(self) -> Flask:
            return app

    Server().run()
