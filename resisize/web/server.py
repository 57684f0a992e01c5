"""Runs the app on gunicorn or, on Windows, where gunicorn does not run, on waitress."""

import sys

from flask import Flask

from resisize.web.job_queue import THREADS
from resisize.web.middleware import log_to_stdout


def address(host: str, port: int) -> str:
    """Return HOST:PORT, with an IPv6 host in brackets."""
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def serve(app: Flask, host: str, port: int, workers: int) -> None:
    """Serve the app until the process is stopped."""
    log_to_stdout()
    if sys.platform == "win32":
        import waitress

        waitress.serve(app, host=host, port=port, threads=workers * THREADS)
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
    }

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            # Older versions of gunicorn have no control socket.
            for name in options.keys() & self.cfg.settings.keys():
                self.cfg.set(name, options[name])

        def load(self) -> Flask:
            return app

    Server().run()
