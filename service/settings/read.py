"""From a variable's text to its value. A ValueError's text follows the variable's name."""

import base64
import math
import re
from collections.abc import Callable
from urllib.parse import urlsplit

MAKE_SECRET = "echo whsec_$(openssl rand -base64 32)"


def whole(least: int, most: float = math.inf) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            limit = f"from {least} to {most}" if most < math.inf else f"of at least {least}"
            raise ValueError(f"must be a whole number {limit}")
        return int(text)

    return read


def positive(text: str) -> float:
    if not (re.fullmatch(r"\d{0,12}\.?\d{1,12}", text) and float(text) > 0):
        raise ValueError("must be a number above 0")
    return float(text)


def choice(*words: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text.lower() not in words:
            raise ValueError(f"must be one of {', '.join(words)}")
        return text.lower()

    return read


def flag(text: str) -> bool:
    word = choice("true", "false", "yes", "no", "on", "off", "1", "0")(text)
    return word in ("true", "yes", "on", "1")


def matching(pattern: str, form: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(f"must have the form {form}")
        return text

    return read


def web_address(text: str) -> str:
    """One that a path can be added to."""
    try:
        parts = urlsplit(text)
        sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        sound = False
    if not sound or re.search(r"[\s?#\\]", text):
        raise ValueError("must have the form http(s)://host:port/path, without a query")
    return text


def callback_urls(text: str) -> tuple[str, ...]:
    urls = tuple(web_address(url.strip()) for url in text.strip(",").split(","))
    if any("@" in urlsplit(url).netloc for url in urls):
        raise ValueError("must hold no user or password: the signature says who is calling")
    return urls


def callback_secret(text: str) -> str:
    """The form and the least length are those of the Standard Webhooks specification."""
    try:
        key = base64.b64decode(text.removeprefix("whsec_"), validate=True)
    except ValueError:
        key = b""
    if not text.startswith("whsec_") or len(key) < 24:
        raise ValueError(f"must be whsec_ and at least 24 bytes in base64, as from: {MAKE_SECRET}")
    return text


def origins(text: str) -> tuple[str, ...]:
    """As a browser writes them: in lower case, and without the scheme's own port."""
    found = []
    for entry in text.strip(",").split(","):
        origin = entry.strip().lower().removesuffix("/")
        if not re.fullmatch(r"https?://([\w.-]+|\[[\da-f:]+\])(:\d+)?", origin, re.ASCII):
            raise ValueError("must have the form https://host,https://host:port, without paths")
        found.append(origin.removesuffix(":443" if origin.startswith("https") else ":80"))
    return tuple(found)


def path_prefix(text: str) -> str:
    """With a slash before it and none after it, or empty for the root."""
    prefix = f"/{text.strip('/')}".removesuffix("/")
    if not re.fullmatch(r"(/[\w~-][\w.~-]*)*", prefix, re.ASCII):
        raise ValueError("must be a path such as /depotplan, of letters, digits and -._~")
    # Nobody could tell whether a proxy has already taken such a prefix off.
    if re.fullmatch(r"/v1(/.*)?|/docs|/assets", prefix):
        raise ValueError("must not be one of the service's own paths")
    return prefix


def api_keys(text: str) -> dict[str, str]:
    """A name may have several keys, so that one can be replaced without a gap."""
    names: dict[str, str] = {}
    for entry in text.strip(",").split(","):
        name, _, key = (part.strip() for part in entry.partition(":"))
        if not (name and name.isprintable() and re.fullmatch(r"[!-~]+", key)):
            raise ValueError("must have the form name:key,name:key, with keys in ASCII")
        if names.setdefault(key, name) != name:
            raise ValueError("gives one key to two names")
    return names
