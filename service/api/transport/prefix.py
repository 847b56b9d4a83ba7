"""Serve under a path prefix, whether the proxy takes it off or passes it on."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.utils import redirect

from service.settings import read


@dataclass(frozen=True)
class UnderPrefix:
    """Sets the script's root, from which the routes make their links."""

    app: WSGIApplication
    prefix: str

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if prefix := self.prefix or _forwarded(environ):
            path = environ["PATH_INFO"]
            if path == prefix:  # the page's links are relative, and need the slash
                return redirect(f"{prefix}/", 308)(environ, start_response)
            environ["SCRIPT_NAME"] = prefix
            if path.startswith(f"{prefix}/"):
                environ["PATH_INFO"] = path.removeprefix(prefix)
        return self.app(environ, start_response)


def _forwarded(environ: WSGIEnvironment) -> str:
    """Anyone may send this header, as it can only change the paths in their own answer."""
    with suppress(ValueError):
        return read.path_prefix(environ.get("HTTP_X_FORWARDED_PREFIX", ""))
    return ""
