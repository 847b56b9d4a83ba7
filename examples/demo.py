"""What `make demo` does: start the service, submit the realistic example, stop the service.

Arguments go to `depotplan submit` in place of the example and its output files.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

DEPOTPLAN = [sys.executable, "-m", "service.cli"]
EXAMPLE = Path(__file__).with_name("germany.json")
OUTPUTS = ["--output", "out/germany-result.json", "--output", "out/germany-report.html"]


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
            return wait_for(subprocess.Popen(submit, env=settings))
        finally:
            service.terminate()


def wait_for(client: subprocess.Popen[bytes]) -> int:
    try:
        return client.wait()
    except KeyboardInterrupt:
        return client.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or [str(EXAMPLE), *OUTPUTS]))
