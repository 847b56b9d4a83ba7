"""Let the pages of listed origins call the API from a browser."""

from collections.abc import Collection

from flask import Flask, Response, request

_PREFLIGHT_SECONDS = 3_600


def register(app: Flask, origins: Collection[str]) -> None:
    """Before the gate, as a browser asks for permission without its key."""

    def answer_preflight() -> Response | None:
        method = request.access_control_request_method
        if not (request.method == "OPTIONS" and method and request.origin in origins):
            return None
        response = Response(status=204)
        response.headers["Access-Control-Allow-Methods"] = method
        response.access_control_allow_headers = request.access_control_request_headers
        response.access_control_max_age = _PREFLIGHT_SECONDS
        return response

    def allow_origin(response: Response) -> Response:
        response.vary.add("Origin")
        if request.origin in origins:
            # The page may read whatever any other client could.
            response.headers["Access-Control-Expose-Headers"] = ", ".join(response.headers.keys())
            response.access_control_allow_origin = request.origin
        return response

    if origins:
        app.before_request(answer_preflight)
        app.after_request(allow_origin)
