"""Response headers: what a page may load, who may frame it, and which origins may call the API."""

from flask import Response, request

from resisize.web.settings import settings

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors "
)


def headers_for(
    origins: tuple[str, ...], method: str, path: str, origin: str | None, embedded: bool = False
) -> dict[str, str]:
    headers = {
        "Content-Security-Policy": _POLICY + (" ".join(("'self'", *origins)) if embedded else "'none'"),
        "X-Content-Type-Options": "nosniff",
        "Referrer-Policy": "no-referrer",
    }
    if method == "POST":
        headers["Cache-Control"] = "no-store"
    if origins and path.startswith("/api/"):
        headers["Vary"] = "Origin"
        if origin in origins:
            headers["Access-Control-Allow-Origin"] = origin
            if method == "OPTIONS":
                headers["Access-Control-Allow-Headers"] = "Content-Type"
                headers["Access-Control-Allow-Methods"] = "GET, POST"
                headers["Access-Control-Max-Age"] = "3600"
    return headers


def add_headers(response: Response) -> Response:
    embedded = request.endpoint == "pages.embed"
    headers = headers_for(settings().allowed_origins, request.method, request.path, request.origin, embedded)
    if varies := headers.pop("Vary", None):
        response.vary.add(varies)
    response.headers.update(headers)
    return response
