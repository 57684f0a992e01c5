"""Long work runs in child processes: it gives the same answers, holds no short work up, and stops when it should."""

import io
import json
import os
import signal
import socket
import subprocess
import sys
import threading
import time
import weakref
import zipfile
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import closing, contextmanager
from functools import partial

import psutil
import pytest

import resisize
from benchmarks.grids import with_every_area
from resisize import sizing
from resisize.core.pointers import with_changes
from resisize.dwelling.designer.brief import DesignBrief
from resisize.web import create_app
from resisize.web.long_work import lanes, measures
from resisize.web.long_work.hand_over import Takes
from resisize.web.long_work.lanes import Job, Lane
from tests.homes import EXAMPLES, example
from tests.servers import free_port, once_up, started, until
from tests.web.long_jobs import ENDLESS, GRID, has_ended, post, send, start_endless

SHORT = ["two-story", "drawn-house", "placement", "building-shop", "network-shop", "standpipe", "schedule", "exposure"]


@pytest.mark.parametrize("name", SHORT)
def test_an_everyday_design_is_short_work(name):
    assert measures.to_size(sizing.parse(example(name))) == Takes.MOMENTS


@pytest.mark.parametrize(
    "design",
    [
        GRID,
        with_every_area(8, 10),
        example("building-shop") | {"sprinkler_spacing_ft": 6, "line_spacing_ft": 6},
        example("standpipe") | {"standpipes": 50},
        example("exposure") | {"length_ft": 2000},
        with_changes(example("drawn-house"), {"/levels/0/outer_walls_ft": [[[0, 0], [9, 0], [9, 9]] * 40] * 2}),
        example("placement") | {"sprinklers": example("placement")["sprinklers"][:1] * 20},
    ],
)
def test_a_large_design_is_long_work(design):
    assert measures.to_size(sizing.parse(design)) == Takes.MINUTES


def test_only_a_design_from_a_plan_is_long_work():
    briefs = [DesignBrief.parse(example(f"to-design/{name}")) for name in ("room-list", "floor-plan")]
    assert [measures.to_design(brief) for brief in briefs] == [Takes.MOMENTS, Takes.SECONDS]


def test_a_workbook_counts_at_its_unpacked_size():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet1.xml", " " * 1_000_000)
    assert measures.to_read(packed.getvalue()) == Takes.SECONDS
    assert measures.to_read(b" " * len(packed.getvalue())) == Takes.MOMENTS


@pytest.mark.parametrize("deadline", [0, "-1", "soon", "nan", "inf"])
def test_a_bad_deadline_stops_start_up(deadline):
    with pytest.raises(resisize.InputError, match="Give seconds"):
        create_app(deadline=deadline)


@pytest.mark.slow
def test_a_child_answers_as_python_does_with_the_hosts_profile_and_hooks():
    app, seen = create_app(profile=EXAMPLES / "profile.toml"), []
    app.before_request(lambda: seen.append(1))
    brief = example("to-design/floor-plan")
    response = app.test_client().post("/api/v1/design", json=brief)
    expected = resisize.design(brief, resisize.load_profile(EXAMPLES / "profile.toml"))
    assert response.text == expected.model_dump_json()
    assert (seen, response.headers["Cache-Control"]) == ([1], "no-store")


@pytest.mark.slow
def test_a_large_body_can_move_on_to_the_longer_lane_or_be_refused(client):
    def post(body):
        return client.post("/api/v1/size", data=body + " " * 300_000, content_type="application/json")

    assert post(json.dumps(GRID)).text == resisize.size(GRID).model_dump_json()
    assert post("{").status_code == 400
    assert post(json.dumps(GRID | {"width_ft": -1})).json["errors"][0]["pointer"] == "/width_ft"


@pytest.mark.slow
def test_the_page_is_drawn_by_a_child_with_its_prefix_and_upload():
    upload = {"action": "open", "design_file": (io.BytesIO(json.dumps(GRID).encode()), "shop.json")}
    page = create_app(prefix="/sprinklers").test_client().post("/sprinklers/", data=upload).text
    assert resisize.size(GRID).design_id in page and 'href="/sprinklers/static/' in page


@pytest.mark.slow
def test_a_job_is_stopped_at_the_deadline_and_says_so(client):
    assert client.post("/api/v1/size", json=GRID).status_code == 200
    response = create_app(deadline=2).test_client().post("/api/v1/size", json=ENDLESS)
    assert response.status_code == 503 and "stopped at this server's limit of 2 s" in response.json["detail"]
    assert client.post("/api/v1/size", json=GRID).status_code == 200


@pytest.fixture
def lane():
    lane = Lane(int)
    yield lambda *work: lane.run(Job(partial(*work), time.monotonic() + 60, bool))
    lane.close()


@pytest.mark.slow
def test_a_child_is_kept_until_it_has_grown(lane):
    def grow():
        os.ballast = b"x" * (300 << 20)
        return os.getpid()

    first = lane(os.getpid)
    assert lane(grow) == first != os.getpid()
    assert not psutil.pid_exists(first) and lane(os.getpid) != first


@pytest.mark.slow
def test_a_job_is_stopped_once_it_takes_more_memory_than_it_may():
    def grow():
        os.ballast = b"x" * (300 << 20)
        time.sleep(60)

    with closing(Lane(int)) as lane:
        with pytest.raises(lanes.OversizeError):
            lane.run(Job(grow, time.monotonic() + 30, bool, most_bytes=200 << 20))
        assert lane.run(Job(partial(abs, -1), time.monotonic() + 30, bool, most_bytes=200 << 20)) == 1


@pytest.mark.slow
def test_a_child_that_dies_loses_only_the_job_that_it_has(lane):
    with pytest.raises(lanes.LostError):
        lane(os._exit, 1)
    idle = psutil.Process(lane(os.getpid))
    idle.kill()
    until(lambda: has_ended(idle))
    assert lane(abs, -1) == 1


@pytest.mark.slow
def test_a_job_that_gives_up_waiting_frees_its_place_and_its_upload_and_the_rest_keep_their_order(tmp_path):
    begun, released = tmp_path / "begun", tmp_path / "released"

    def hold_the_child():
        begun.touch()
        while not released.exists():
            time.sleep(0.05)

    def send_to_wait(work):
        is_waiting = threading.Event()
        answer = clients.submit(lane.run, Job(work, time.monotonic() + 60, is_abandoned=is_waiting.set))
        assert is_waiting.wait(60)
        return answer

    with ThreadPoolExecutor(4) as clients, closing(Lane(int)) as lane:
        send_to_wait(hold_the_child)
        until(begun.exists)
        for _ in range(lanes.MOST_JOBS):
            job = Job(int, time.monotonic() + 60, is_abandoned=lambda: True)
            with pytest.raises(lanes.AbandonedError):
                lane.run(job)
        last_job = weakref.ref(job)
        del job
        assert last_job() is None
        with pytest.raises(lanes.BusyError):
            lane.run(Job(int, time.monotonic(), bool))
        answers = [send_to_wait(time.perf_counter_ns) for _ in range(3)]
        released.touch()
        first, second, third = (answer.result() for answer in answers)
        assert first < second < third


@pytest.mark.slow
def test_short_work_passes_a_full_lane_and_a_job_ends_with_its_client_or_ctrl_c():
    with started() as (address, server), ThreadPoolExecutor(lanes.MOST_JOBS) as readers:
        running, child = start_endless(address, server)
        waiting = [send(address, GRID) for _ in range(lanes.MOST_JOBS)]
        try:
            refusal = next(as_completed([readers.submit(it.recv, 9999) for it in waiting], timeout=60)).result()
            assert refusal.startswith(b"HTTP/1.1 503") and b"Retry-After: 5" in refusal
            for name in SHORT:
                assert post(address, "size", example(name))["kind"] == example(name)["kind"]
            assert post(address, "design", example("to-design/floor-plan"))["sprinkler_count"]
            assert not has_ended(child)
        finally:
            for client in [*waiting, running]:
                client.shutdown(socket.SHUT_RDWR)
                client.close()
        until(lambda: has_ended(child))
        client, child = start_endless(address, server)
        with client:
            server.send_signal(signal.SIGINT)
            assert server.wait(20) == 0 and has_ended(child)


@contextmanager
def on_waitress(tmp_path):
    """From a script with no `__main__` guard, which a child must therefore not run again."""
    port, script = free_port(), tmp_path / "host.py"
    script.write_text(
        "import waitress, resisize.web\n"
        f"waitress.serve(resisize.web.create_app(), listen='127.0.0.1:{port}', channel_request_lookahead=1)\n"
    )
    with subprocess.Popen([sys.executable, script], stderr=subprocess.DEVNULL) as server:
        try:
            yield once_up(f"http://127.0.0.1:{port}", server), server
        finally:
            server.kill()


@pytest.mark.slow
def test_under_waitress_a_job_ends_with_its_client_or_its_server(tmp_path):
    with on_waitress(tmp_path) as (address, server):
        client, child = start_endless(address, server)
        client.close()
        until(lambda: has_ended(child))
        client, child = start_endless(address, server)
        with client:
            server.kill()
            until(lambda: has_ended(child))
