"""Sets resisize up in `.venv` beside this file, then runs it. It needs only Python 3.11 or newer.

python3 run.py              serve the page
python3 run.py test [...]   run every test, on all cores
python3 run.py quick [...]  run all but the slow and the browser tests
python3 run.py lint         run ruff, mypy, import-linter and hadolint
python3 run.py size FILE    or any other `resisize` command
"""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = Path(os.environ.get("RESISIZE_VENV", ROOT / ".venv"))
TOOLS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
ALL_CORES = ("--numprocesses=auto", "--dist=worksteal")


def run(tool: str, *arguments: str, cwd: Path | None = ROOT) -> None:
    if status := subprocess.call([str(TOOLS / tool), *arguments], cwd=cwd):
        sys.exit(status)


def install(extra: str = "") -> None:
    """Install once for each state of pyproject.toml."""
    wanted = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra or 'app'}"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Setting up in {ENVIRONMENT}. This takes a minute or two, once.", file=sys.stderr, flush=True)
    if not shutil.which("pip", path=TOOLS):
        venv.create(ENVIRONMENT, with_pip=True)
    run(
        "python",
        "-m",
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "-e",
        f".[{extra}]" if extra else ".",
    )
    stamp.write_text(wanted)


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file runs before pip can check the version)
        sys.exit("resisize needs Python 3.11 or newer.")
    task = arguments[0] if arguments else "serve"
    if task == "test":
        install("test")
        if not os.environ.get("RESISIZE_CHROMIUM") and not any(map(shutil.which, BROWSERS)):
            run("playwright", "install", "chromium")
        run("python", "-m", "pytest", *ALL_CORES, *arguments[1:])
    elif task == "quick":
        install("test")
        run("python", "-m", "pytest", *ALL_CORES, "-m", "not slow and not browser", *arguments[1:])
    elif task == "lint":
        install("lint")
        run("ruff", "check", ".")
        run("ruff", "format", "--check", ".")
        run("mypy")
        run("lint-imports")
        run("hadolint", "Dockerfile")
    else:
        install()
        command = [str(TOOLS / "resisize"), *(arguments or ["serve"])]
        if os.name != "nt":
            # Becoming the server lets Ctrl-C and SIGTERM reach it.
            os.execv(command[0], command)
        run("resisize", *command[1:], cwd=None)


if __name__ == "__main__":
    main(sys.argv[1:])
