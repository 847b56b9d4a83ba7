"""What `make demo` does: start the service, submit the realistic example, stop the service.

Arguments go to `depotplan submit` in place of the example and its output files.
"""

import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

DEPOTPLAN = [sys.executable, "-m", "service.cli"]
EXAMPLE = Path(__file__).with_name("poland.json")
OUTPUTS = ["--output", "out/poland-result.json", "--output", "out/poland-report.html"]


def main(arguments: list[str]) -> int:
    # The demo stays off whatever database, broker and keys this shell is set up for.
    settings = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("DEPOTPLAN_") or name == "DEPOTPLAN_CACHE_DIR"
    } | {"DEPOTPLAN_LOG_LEVEL": "error"}
    with (
        tempfile.TemporaryDirectory(prefix="depotplan-demo-") as data_dir,
        subprocess.Popen(
            [*DEPOTPLAN, "serve", "--port", "0", "--data-dir", data_dir],
            env=settings,
            stdout=subprocess.PIPE,
            text=True,
            process_group=0,  # Ctrl-C is for the client, which needs the service to cancel its job
        ) as service,
    ):
        try:
            assert service.stdout
            banner = service.stdout.readline()  # ends with the address
            if not banner:
                return service.wait()
            print(banner, end="", flush=True)
            submit = [*DEPOTPLAN, "submit", "--url", banner.split()[-1], *arguments]
            return run_client(submit, settings)
        finally:
            service.terminate()


def run_client(command: list[str], settings: dict[str, str]) -> int:
    client = subprocess.Popen(command, env=settings)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the client gets it too, and ends by itself
    try:
        return client.wait()
    finally:
        client.kill()


if __name__ == "__main__":
    for ending in (signal.SIGTERM, signal.SIGHUP):  # leave no service behind
        signal.signal(ending, lambda number, frame: sys.exit(128 + number))
    sys.exit(main(sys.argv[1:] or [str(EXAMPLE), *OUTPUTS]))
