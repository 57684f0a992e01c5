"""Response headers: what a page may load, who may frame it, and which origins may call the API."""

from flask import Response, request

from resisize.web.settings import settings

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors "
)


def add_headers(response: Response) -> Response:
    """Return the response with its security, caching and CORS headers."""
    origins, headers = settings().allowed_origins, response.headers
    frame_ancestors = ("'self'", *origins) if request.endpoint == "pages.embed" else ("'none'",)
    headers["Content-Security-Policy"] = _POLICY + " ".join(frame_ancestors)
    headers["X-Content-Type-Options"] = "nosniff"
    headers["Referrer-Policy"] = "no-referrer"
    if request.method == "POST":
        headers["Cache-Control"] = "no-store"
    if origins and request.path.startswith("/api/"):
        response.vary.add("Origin")
        if request.origin in origins:
            response.access_control_allow_origin = request.origin
            if request.method == "OPTIONS":
                headers["Access-Control-Allow-Headers"] = "Content-Type"
                headers["Access-Control-Allow-Methods"] = "GET, POST"
                headers["Access-Control-Max-Age"] = "3600"
    return response
