"""A receiver of callbacks on a free loopback port, which checks them with the reference library."""

import base64
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

from standardwebhooks import Webhook

SECRET = "whsec_" + base64.b64encode(b"only for the tests of callbacks").decode()


class Call(NamedTuple):
    target: str
    message_id: str
    job: dict


class Receiver(ThreadingHTTPServer):
    """`answer` takes the handler of a call with a valid signature. By default it says 204."""

    request_queue_size = 64

    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.settings = {"callback_urls": f"{self.url}/hooks", "callback_secret": SECRET}
        self.calls, self.closed = [], threading.Event()
        self.answer = answering(204)

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closed.set()
        self.shutdown()
        self.server_close()

    def calls_about(self, job_id):
        return [call for call in self.calls if call.job["id"] == job_id]


def answering(status, **headers):
    def answer(handler):
        handler.send_response(status)
        for name, value in headers.items():
            handler.send_header(name, value)
        handler.end_headers()

    return answer


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        job = Webhook(SECRET).verify(body, dict(self.headers))
        self.server.calls.append(Call(self.path, self.headers["webhook-id"], job))
        with suppress(OSError):  # the caller has hung up
            self.server.answer(self)

    def log_message(self, *_):
        pass
