"""Redis, PostgreSQL, PgBouncer and nginx from the system's packages, on free loopback ports."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import uuid
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

import psutil
import psycopg
import pytest
import redis

from tests.support.processes.live import die_with_the_tests, eventually, free_port

_QUIETLY = {"stdout": subprocess.DEVNULL, "preexec_fn": die_with_the_tests}


def program(name):
    """Skips the test if the program is absent. CI allows no skip."""
    debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    found = (
        shutil.which(name) or shutil.which(name, path="/usr/sbin") or (debian and str(debian[-1]))
    )
    if not found:
        pytest.skip(f"{name} is not installed (.ci/run lists the packages)")
    return found


class Server:
    stop_signal = signal.SIGTERM

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def stop(self, number=None):
        self.process.send_signal(number or self.stop_signal)
        self.process.wait()

    @contextmanager
    def away(self):
        self.stop()
        try:
            yield
        finally:
            self.start()

    @contextmanager
    def frozen(self):
        parent = psutil.Process(self.process.pid)
        parent.suspend()
        children = parent.children()
        for child in children:
            child.suspend()
        try:
            yield
        finally:
            for process in (*children, parent):
                process.resume()

    def _await(self, connect, refusal):
        def answers():
            assert self.process.poll() is None, "the server did not start"
            try:
                return connect()
            except refusal:
                return None

        return eventually(answers)


class Redis(Server):
    def __init__(self, folder, options=("--save", "")):
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = redis.Redis.from_url(self.url)
        address = ["--bind", "127.0.0.1", "--port", str(self.port), "--dir", str(folder)]
        self._command = [program("redis-server"), *options, *address]

    def start(self):
        self.process = subprocess.Popen(self._command, **_QUIETLY)
        self._await(self.client.ping, redis.ConnectionError)


class TlsRedis(Redis):
    """With a password, and a certificate for 127.0.0.1 from `authority`, a `trustme.CA`."""

    def __init__(self, folder, authority, password):
        super().__init__(folder)
        self.authority_file, certificate = folder / "authority.pem", folder / "redis.pem"
        authority.cert_pem.write_to_path(self.authority_file)
        authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(certificate)
        self._command += ["--port", "0", "--tls-port", str(self.port), "--requirepass", password]
        self._command += ["--tls-cert-file", certificate, "--tls-key-file", certificate]
        self._command += ["--tls-ca-cert-file", self.authority_file]
        self._command += ["--tls-auth-clients", "optional"]
        self.url = f"rediss://:{quote(password, safe='')}@127.0.0.1:{self.port}"
        self.client = redis.Redis.from_url(self.url, ssl_ca_certs=self.authority_file)


class Postgres(Server):
    stop_signal = signal.SIGINT  # a fast shutdown, which does not wait for clients

    def __init__(self, user="depotplan", password="secret"):
        initdb = program("initdb")
        self.port = free_port()
        self._address = f"postgresql://{user}:{quote(password, safe='')}@127.0.0.1:{self.port}"
        # PostgreSQL refuses to run as root, and no other user may enter pytest's folders.
        self.folder = Path(tempfile.mkdtemp(prefix="depotplan-postgres-"))
        self._options = {"cwd": self.folder, **_QUIETLY}
        if os.geteuid() == 0:
            self._options["user"] = "postgres"
            shutil.chown(self.folder, "postgres")
        (self.folder / "password").write_text(password)
        access = ["--username", user, "--pwfile", "password", "--auth", "scram-sha-256"]
        command = [initdb, "data", *access, "--encoding", "UTF8", "--no-locale", "--no-sync"]
        subprocess.run(command, check=True, **self._options)

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        address = ["-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        command = [program("postgres"), "-D", "data", *address]
        self.process = subprocess.Popen(command, stderr=subprocess.DEVNULL, **self._options)
        self._await(lambda: self.execute("SELECT 1") or True, psycopg.OperationalError)

    def execute(self, statement):
        with psycopg.connect(f"{self._address}/postgres", autocommit=True) as connection:
            connection.execute(statement)

    def create_database(self, name=None, options=""):
        name = name or f"test_{uuid.uuid4().hex}"
        self.execute(f"CREATE DATABASE {name} {options}")
        return f"{self._address}/{name}"


class PgBouncer(Server):
    """In transaction mode, with two sessions that it hands out in turn."""

    def __init__(self, folder, database_url):
        direct, port = urlsplit(database_url), free_port()
        self.url = database_url.replace(f":{direct.port}/", f":{port}/")
        (folder / "users").write_text(f'"{direct.username}" "{unquote(direct.password)}"\n')
        (folder / "pgbouncer.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={direct.port}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            "auth_type = scram-sha-256\nauth_file = users\npool_mode = transaction\n"
            "default_pool_size = 2\nmin_pool_size = 2\nserver_round_robin = 1\n"
        )
        folder.chmod(0o755)  # it refuses to run as root, and so runs as another user in here
        self._options = {"cwd": folder, "user": "postgres" if os.geteuid() == 0 else None}

    def start(self):
        command = [program("pgbouncer"), "--quiet", "pgbouncer.ini"]
        self.process = subprocess.Popen(command, **self._options, **_QUIETLY)
        self._await(lambda: psycopg.connect(self.url).close() or True, psycopg.OperationalError)


class Nginx(Server):
    """One server, with these directives."""

    def __init__(self, folder, directives):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        buffers = "".join(f"{kind}_temp_path {kind};" for kind in kinds)
        (folder / "nginx.conf").write_text(
            "daemon off; master_process off; pid nginx.pid; events {}\n"
            f"http {{ access_log off; {buffers}\n"
            f"server {{ listen 127.0.0.1:{self.port}; {directives} }} }}"
        )
        self._command = [program("nginx"), "-p", folder, "-c", "nginx.conf", "-e", "stderr"]

    def start(self):
        self.process = subprocess.Popen(self._command, **_QUIETLY)
        address = ("127.0.0.1", self.port)
        self._await(lambda: socket.create_connection(address).close() or True, ConnectionError)
