import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.homes import EXAMPLES, ROOT
from tests.servers import served

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.slow
def test_the_curl_examples_print_what_the_manual_shows(tmp_path):
    blocks = re.findall(r"```console\n(.*?)```", (ROOT / "docs" / "api.md").read_text(encoding="utf-8"), re.DOTALL)
    assert len(blocks) >= 6
    (tmp_path / "examples").symlink_to(EXAMPLES)
    # jaq reads jq's language, and comes as a Python package.
    (tmp_path / "jq").symlink_to(Path(sys.executable).with_name("jaq"))
    with served() as address:
        for lines in map(str.splitlines, blocks):
            script = "\n".join(line.removeprefix("$ ") for line in lines if line.startswith(("$ ", " ")))
            shown = [line for line in lines if not line.startswith(("$ ", " "))]
            environment = {**os.environ, "RESISIZE": address, "no_proxy": "127.0.0.1"}
            environment["PATH"] = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
            done = subprocess.run(
                ["bash", "-euc", script], cwd=tmp_path, env=environment, capture_output=True, text=True
            )
            assert (done.stdout.splitlines(), done.stderr) == (shown, "")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
