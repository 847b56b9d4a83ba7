"""A path of its own for each format of a route: `/result.xlsx` for `/result?format=xlsx`.

A generated client reads all of an operation's answers in one way, and would take a workbook for
broken JSON. So the spec has an operation per format, beside the one that takes `format`.
"""

from collections.abc import Callable
from copy import deepcopy
from typing import Any

from flask import Flask, Response, request
from werkzeug.datastructures import ImmutableMultiDict

from service.api.blueprint import FILE, FORMATS, JSON, ONLY_FORMATS, conflict

Data = dict[str, Any]

# The one type that openapi-python-client reads and sends as bytes.
_BYTES = "application/octet-stream"


def split(app: Flask, paths: Data) -> Data:
    """The paths, with one more for each format, which is also added to the app."""
    endpoints = {rule.endpoint.rpartition(".")[2]: rule for rule in app.url_map.iter_rules()}
    found = {}
    for path, item in paths.items():
        found[path] = item
        parameters = {each["name"]: each for each in item.get("get", {}).get("parameters", ())}
        if "format" not in parameters:
            continue
        operation, formats = item["get"], parameters["format"]["schema"]["enum"]
        rule = endpoints[operation["operationId"]]
        for name in formats:
            view = _in_format(app.view_functions[rule.endpoint], name)
            app.add_url_rule(f"{rule.rule}.{name}", f"{rule.endpoint}_{name}", view)
            names = {
                "operationId": f"{operation['operationId']}_{name}",
                "summary": f"{operation['summary']}, as {name}",
            }
            found[f"{path}.{name}"] = deepcopy(item) | {"get": _only(operation, name) | names}
        parameters["format"]["deprecated"] = True
        parameters["format"]["description"] += (
            f" It keeps working, but a generated client needs the format in the path: add "
            f"{' or '.join(f'`.{name}`' for name in formats)} to it."
        )
        for each in parameters.values():
            applies = formats[0] in each["schema"].pop(ONLY_FORMATS, formats)
            if "default" in each["schema"] and not applies:  # a client would always send it
                operation["parameters"].remove(each)
    return found


def name_files_as_bytes(operation: Data) -> None:
    """A posted file is known by its content. An answer also keeps the type that it is sent as."""
    body = operation.get("requestBody", {}).get("content", {})
    for mimetype in [mimetype for mimetype, content in body.items() if content == FILE]:
        body[_BYTES] = body.pop(mimetype)
    answer = operation["responses"].get("200", {}).get("content", {})
    if FILE in answer.values() and JSON not in answer:
        answer[_BYTES] = deepcopy(FILE)


def _only(operation: Data, name: str) -> Data:
    narrowed = deepcopy(operation)
    answer = narrowed["responses"]["200"]
    answer["content"] = {FORMATS[name]: answer["content"][FORMATS[name]]}
    narrowed["parameters"] = [
        each
        for each in narrowed["parameters"]
        if each["name"] != "format" and name in each["schema"].pop(ONLY_FORMATS, [name])
    ]
    return narrowed


def _in_format(view: Callable[..., Any], name: str) -> Callable[..., Response]:
    def fixed(**ids: str) -> Response:
        if set(request.args.getlist("format")) - {name}:
            raise conflict("format", f"The path already asks for {name}.")
        request.args = ImmutableMultiDict([("format", name), *request.args.items(multi=True)])
        response: Response = view(**ids)
        return response

    return fixed
