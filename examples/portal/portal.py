"""A small permit portal that embeds resisize. With resisize installed, in two terminals:

resisize serve --allow-origin http://localhost:8001
python examples/portal/portal.py

Then open http://localhost:8001/.
"""

import json
import os
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from flask import Flask, render_template, request


def create_portal(resisize_url: str) -> Flask:
    portal = Flask(__name__, template_folder=os.path.dirname(os.path.abspath(__file__)))

    def page(outcome: str = "") -> str:
        job = {"address": "12 Example Lane", "permit": "EX-0042"}
        return render_template("application.html", resisize_url=resisize_url, outcome=outcome, **job)

    @portal.get("/")
    def application() -> str:
        return page()

    @portal.post("/")
    def submit() -> tuple[str, int]:
        # The hidden field came from the applicant's browser, so its result proves nothing: size the design again.
        try:
            design = json.dumps(json.loads(request.form["sprinkler_design"])["design"]).encode()
            call = Request(f"{resisize_url}/api/v1/size", design, {"Content-Type": "application/json"})
            with urlopen(call) as answer:
                result = json.load(answer)
        except (ValueError, KeyError, TypeError, HTTPError):
            return page("Not accepted: the sprinkler design is missing or unfinished."), 422
        # The form offers other kinds too, and a placement check that passes is no design for a home.
        if result["kind"] != "dwelling":
            return page("Not accepted: this permit is for a home's sprinklers."), 422
        if result["status"] != "pass" or not result["complete"]:
            return page(f"Not accepted. {result['headline']}: {result['summary']}"), 422
        return page(f"Received design {result['design_id']}: {result['summary']}"), 200

    return portal


if __name__ == "__main__":
    create_portal(os.environ.get("RESISIZE_URL", "http://127.0.0.1:8000")).run("localhost", 8001)
