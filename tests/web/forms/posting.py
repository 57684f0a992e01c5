"""Read a page's form and post it back, as a browser with no script does."""

import html
import io
import json
import re
from html.parser import HTMLParser

import resisize


class Submission(HTMLParser):
    """The fields that a browser would send for a page."""

    def __init__(self, page):
        super().__init__()
        self.fields, self.names, self.select = {}, set(), None
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        name, kind = has.get("name", ""), has.get("type")
        self.names.add(name)
        if tag == "select":
            self.select = name
        elif tag == "option" and self.select and ("selected" in has or self.select not in self.fields):
            self.fields[self.select] = has["value"]
        elif tag == "input" and kind != "file" and (kind not in ("radio", "checkbox") or "checked" in has):
            self.fields[name] = has.get("value", "")

    def handle_endtag(self, tag):
        self.select = None if tag == "select" else self.select


def opened(client, design, path="/"):
    upload = (io.BytesIO(json.dumps(design).encode()), "design.json")
    return client.post(path, data={"action": "open", "design_file": upload})


def press(client, page, action, changes=None, path="/"):
    return client.post(path, data=Submission(page.text).fields | {"action": action} | (changes or {}))


def with_ids(design):
    """Return the design as the page writes it, with the id of each declaration that counts in place of its code."""
    ids = {check.code: check.declaration_id for check in resisize.size(design).checks if check.declared_by}
    codes = [entry.partition(":")[0] for entry in design.get("declared", ())]
    return design | {"declared": [ids[code] for code in codes if code in ids]}


def remedy(page, words):
    return next(it for it in map(html.unescape, re.findall(r'value="(apply:[^"]*)"', page.text)) if words in it)
