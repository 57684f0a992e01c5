"""Finds what would break a client that was written against an older OpenAPI description."""

_LOWER, _UPPER = (
    ("minimum", "exclusiveMinimum", "minLength", "minItems"),
    ("maximum", "maxLength", "maxItems", "maxProperties"),
)
# Taken out on purpose. The changelog gives the upgrade step for each.
_WITHDRAWN = {("RuleCheck", "subject")}


def breaks(old, new):
    for path, methods in old["paths"].items():
        for method, operation in methods.items():
            if not (now := new["paths"].get(path, {}).get(method)):
                yield f"{method} {path} is gone"
                continue
            for sent in (True, False):
                bodies = [it.get("requestBody", {}) if sent else it["responses"]["200"] for it in (operation, now)]
                for media_type, body in bodies[0].get("content", {}).items():
                    schema = bodies[1].get("content", {}).get(media_type, {}).get("schema")
                    yield from _Walk(old, new, sent).compare(body["schema"], schema, path)


class _Walk:
    def __init__(self, old, new, sent):
        self.old, self.new, self.sent = old, new, sent

    def compare(self, old, new, at):
        """Each old alternative must live on in some new one."""
        if new is None:
            return [f"{at} is gone"]
        found = []
        for before in _alternatives(old, self.old):
            tries = [list(self._one(before, after, at)) for after in _alternatives(new, self.new)]
            found += min(tries, key=len)
        return found

    def _one(self, old, new, at):
        if "type" in new and old.get("type") != new["type"]:
            yield from [
                f"{at} is no longer of type {old.get('type')}"
            ] * 1000  # Any other alternative is a nearer match.
            return
        # To say which texts an answer may hold breaks no client; to say which a request may hold does.
        any_text = {object()} if self.sent else set()
        if (allowed := _values(new)) is not None and not (_values(old) or any_text) <= allowed:
            yield f"{at} has fewer values"
        for keys, tighter in ((_LOWER, max), (_UPPER, min)) if self.sent else ():
            for key in set(keys) & set(new):
                if key not in old or tighter(old[key], new[key]) != old[key]:
                    yield f"{at} has a tighter {key}"
        withdrawn = {name for model, name in _WITHDRAWN if model == old.get("title")}
        was, now = set(old.get("required", ())) - withdrawn, set(new.get("required", ()))
        for name in now - was if self.sent else was - now:
            yield f"{at}/{name} {'is now required' if self.sent else 'may now be missing'}"
        for name, schema in old.get("properties", {}).items():
            if name not in withdrawn:
                yield from self.compare(schema, new.get("properties", {}).get(name), f"{at}/{name}")
        for key in ("items", "additionalProperties"):
            if isinstance(old.get(key), dict):
                yield from self.compare(old[key], new.get(key) or None, f"{at}/*")


def _values(schema):
    return {schema["const"]} if "const" in schema else set(schema["enum"]) if "enum" in schema else None


def _alternatives(schema, description):
    if "$ref" in schema:
        return _alternatives(description["components"]["schemas"][schema["$ref"].rpartition("/")[2]], description)
    options = schema.get("anyOf") or schema.get("oneOf")
    return [each for option in options for each in _alternatives(option, description)] if options else [schema]
