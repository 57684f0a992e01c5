"""The manual's examples run and print what it shows, and its links and paths lead somewhere."""

import json
import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import resisize
from tests.homes import EXAMPLES, ROOT, example
from tests.pdfs import pages
from tests.servers import served

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]
CODE_MAP = ROOT / "docs" / "code.md"
TOOLS = Path(sys.executable).parent
PAGE_WITH_A_ROOM = """
from resisize.web import create_app
form = {"/kind": "dwelling", "/_lines": "Den 10x12", "action": "add_rooms"}
print(create_app().test_client().post("/", data=form).text)
"""


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", text_of(page), re.DOTALL)


def commands(page):
    return [line for block in blocks(page, "sh") for line in block.splitlines() if line.startswith("resisize ")]


def each_page(has=text_of):
    return pytest.mark.parametrize("page", list(filter(has, PAGES)), ids=lambda page: str(page.relative_to(ROOT)))


def bash(script, folder, **variables):
    (folder / "examples").symlink_to(EXAMPLES)
    # jaq reads jq's language, and comes as a Python package.
    (folder / "jq").symlink_to(TOOLS / "jaq")
    path = os.pathsep.join([str(folder), str(TOOLS), os.environ["PATH"]])
    environment = {**os.environ, "PATH": path, "no_proxy": "127.0.0.1", **variables}
    return subprocess.run(["bash", "-euc", script], cwd=folder, env=environment, capture_output=True, text=True)


@pytest.mark.slow
@each_page(lambda page: blocks(page, "console"))
def test_the_curl_examples_print_what_is_shown(page, tmp_path):
    lines = "".join(blocks(page, "console")).splitlines()
    script = "\n".join(line.removeprefix("$ ") for line in lines if line.startswith(("$ ", " ")))
    with served() as address:
        done = bash(script, tmp_path, RESISIZE=address)
    assert (done.stdout.splitlines(), done.stderr) == ([it for it in lines if not it.startswith(("$ ", " "))], "")
    assert all(pdf.read_bytes().startswith(b"%PDF") for pdf in tmp_path.glob("*.pdf"))


@pytest.mark.slow
@each_page(commands)
def test_the_commands_run(page, tmp_path):
    # A server would not end, so only its options are read. A batch exits 1 unless all of its homes pass.
    ending = {"serve": " --help", "batch": " || test $? = 1"}
    script = "\n".join(line.partition(" #")[0] + ending.get(line.split()[1], "") for line in commands(page))
    done = bash(script, tmp_path)
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr


@each_page(lambda page: page != CODE_MAP and blocks(page, "python"))
def test_the_python_examples_print_what_is_shown(page, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    script = "".join(blocks(page, "python"))
    exec(script, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*\)  # (.*)", script)


@pytest.mark.slow
@each_page(lambda page: blocks(page, "json"))
def test_the_documents_are_sized_with_no_error(page):
    for block in blocks(page, "json"):
        assert resisize.size(json.loads(block)).status in ("pass", "calculated")


def test_the_list_of_rooms_is_read():
    rooms = resisize.read_rooms(blocks(ROOT / "docs" / "files.md", "text")[1])
    assert [(it.name, it.ceiling_height_ft) for it in rooms] == [("Kitchen", None), ("Main bed", 9), ("Den", None)]


@pytest.mark.slow
def test_the_recipes_add_a_field_a_rule_and_an_edition(tmp_path):
    for folder in ("resisize", "data", "templates"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for block in blocks(CODE_MAP, "(?:python|text|jinja|toml)"):
        heading, _, code = block.partition("\n")
        name, _, inside = heading.removeprefix("# ").partition(", in ")
        file = tmp_path / name
        source = text_of(file) if file.exists() else ""
        at = source.index("\n", re.search(rf"{inside}(?:[(:]| =)", source).end()) + 1 if inside else len(source)
        file.write_text(source[:at] + textwrap.indent(code, "    " if inside else "") + source[at:], encoding="utf-8")
    home = json.loads(text_of(EXAMPLES / "from-a-data-sheet.json")) | {"code_edition": "example_2027"}
    home["display_units"] = "si"
    home["rooms"][0]["sauna_f"] = 212
    (tmp_path / "home.json").write_text(json.dumps(home))
    found = {"rooms": [{"name": home["rooms"][0]["name"], "sauna_f": 212}]}
    record = {"design": example("from-a-data-sheet"), "stage": "preconcealment", "as_built": found}
    (tmp_path / "record.json").write_text(json.dumps(record))
    script = """
        resisize size home.json --json > sized.json || true
        resisize size home.json --pdf packet.pdf > /dev/null || true
        resisize inspect record.json --json > inspected.json || true
        python -c "$PAGE_WITH_A_ROOM"
    """
    done = bash(script, tmp_path, PYTHONPATH=str(tmp_path), PAGE_WITH_A_ROOM=PAGE_WITH_A_ROOM)
    checks = json.loads(text_of(tmp_path / "sized.json"))["checks"]
    # The half bath has 30 sq ft and no sprinkler.
    failed = {check["code"]: check["section"] for check in checks if check["status"] == "fail"}
    assert failed == {"required_locations": "R400.1.1", "saunas": "R400.2.1"}
    packet = " ".join(pages((tmp_path / "packet.pdf").read_bytes()))
    assert "Sauna temperature: 100 °C" in packet and "At 212 °F (100 °C)" in packet
    items = json.loads(text_of(tmp_path / "inspected.json"))["items"]
    assert [item["id"] for item in items if item["status"] == "fail"] == ["temperature_ratings"]
    assert 'name="/rooms/0/sauna_f"' in done.stdout


def test_the_map_names_real_files_and_every_package():
    named = set(re.findall(r"`([\w/]+(?:/|\.py|\.toml))`", text_of(CODE_MAP)))
    package, home = ROOT / "resisize", ROOT / "resisize" / "dwelling"
    bases = (ROOT, package, home, package / "web" / "long_work", package / "files" / "plans")
    assert {name for name in named if not any((base / name).exists() for base in bases)} == set()
    assert {f"{it.parent.name}/" for base in (package, home) for it in base.glob("*/__init__.py")} <= named


def anchors(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
        yield (page.parent / path).resolve() if path else page, anchor


@each_page()
def test_links_lead_somewhere(page):
    broken = [(to, anchor) for to, anchor in links(page) if not to.exists() or (anchor and anchor not in anchors(to))]
    assert broken == []


def test_every_page_and_picture_is_linked_to():
    linked = {target for page in PAGES for target, _ in links(page) if target != page}
    assert set((ROOT / "docs").rglob("*.*")) - linked == set()


def test_pictures_are_small():
    assert [picture.name for picture in (ROOT / "docs").rglob("*.png") if picture.stat().st_size >= 120_000] == []


def test_the_pages_that_code_names_exist():
    folders = ("resisize", "templates", "examples", "tests", "benchmarks")
    files = [it for folder in folders for it in (ROOT / folder).rglob("*") if it.suffix in (".py", ".js", ".html")]
    named = {name for file in files for name in re.findall(r"docs/[\w/-]+\.md", text_of(file))}
    assert named and {name for name in named if not (ROOT / name).exists()} == set()
