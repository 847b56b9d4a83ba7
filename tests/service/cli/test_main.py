import socket
import subprocess
import sys

from tests.support.processes.command_line import ROOT, depotplan


def test_help_lists_the_commands_without_importing_what_they_run():
    script = (
        "import sys; from service.cli import main; main(['--help'], standalone_mode=False);"
        "print({'numpy', 'numba', 'flask', 'celery', 'requests', 'openpyxl'} & set(sys.modules))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    for command in ("serve", "worker", "solve", "submit", "validate"):
        assert f"\n  {command} " in printed
    assert printed.endswith("set()\n")


def test_a_helper_module_is_not_a_command():
    assert depotplan("_input").exit_code == 2


def test_every_faulty_setting_is_named():
    run = depotplan("worker", DEPOTPLAN_PORT="http", DEPOTPLAN_WORKER_THREADS="0")
    assert run.exit_code == 4
    assert "DEPOTPLAN_PORT" in run.stderr
    assert "DEPOTPLAN_WORKER_THREADS" in run.stderr


def test_serve_names_a_port_that_is_taken(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        run = depotplan("serve", "--port", port, "--data-dir", tmp_path, DEPOTPLAN_PORT="0")
    assert run.exit_code == 4
    assert str(port) in run.stderr
