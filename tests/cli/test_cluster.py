"""The command against a Dask cluster on loopback, whose workers are processes of their own."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import networkx as nx
import pytest

import cliquewidth as cw
from files import save

# The order of its edges differs between versions of NetworkX, and sways the number of slices.
GRAPH = nx.Graph(sorted(map(sorted, nx.random_regular_graph(3, 150, 1).edges)))
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
QUESTION = "count independent-set cubic.gr --memory-limit 1M --search-time 0.05 --json"


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


@contextmanager
def running(*words, **keywords):
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL} | keywords
    with subprocess.Popen([sys.executable, "-m", *map(str, words)], **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture(scope="module")
def expected():
    return str(cw.count(cw.IndependentSet(), GRAPH))


@pytest.fixture(scope="module")
def scheduler(tmp_path_factory):
    file = tmp_path_factory.mktemp("dask") / "scheduler.json"
    with running("dask", "scheduler", "--port", 0, "--scheduler-file", file, *LOOPBACK):
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        yield json.loads(file.read_text())["address"]


@pytest.fixture
def start(scheduler, tmp_path, monkeypatch):
    """Starts a worker or a client, which ends with the test."""
    monkeypatch.chdir(tmp_path)
    save(GRAPH, "cubic.gr")

    def start(what, **keywords):
        if what == "worker":
            words = ["dask", "worker", scheduler, "--nthreads", 1, "--no-nanny", *LOOPBACK]
            words += ["--local-directory", tmp_path]
        else:
            words = ["cliquewidth", *what.split(), "--scheduler", scheduler]
            keywords = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return stack.enter_context(running(*words, **keywords))

    with ExitStack() as stack:
        yield start


def finished(folder):
    return {path: path.stat().st_ino for path in folder.glob("run/*/[0-9]*.json")}


def test_the_answer_survives_the_death_of_a_worker_and_of_the_client(start, tmp_path, expected):
    victim, client = start("worker"), start(f"{QUESTION} --checkpoint run")
    wait_until(lambda: finished(tmp_path))
    victim.kill()
    before = len(finished(tmp_path))
    start("worker"), start("worker")
    wait_until(lambda: len(finished(tmp_path)) > before + 2)
    client.kill()
    assert client.communicate()[0] == ""
    kept = finished(tmp_path)

    output, said = start(f"{QUESTION} --checkpoint run").communicate(timeout=120)
    assert json.loads(output)["count"] == expected
    assert "slices" in said
    assert finished(tmp_path).items() > kept.items()


def test_a_worker_with_another_version_is_named(start, tmp_path):
    (other := tmp_path / "other" / "cliquewidth-99.0.dist-info").mkdir(parents=True)
    (other / "METADATA").write_text("Metadata-Version: 2.1\nName: cliquewidth\nVersion: 99.0\n")
    start("worker", env=os.environ | {"PYTHONPATH": str(other.parent)})
    said = (client := start(QUESTION)).communicate(timeout=60)[1]
    assert client.returncode == 2
    assert "has cliquewidth 99.0" in said
    assert "Traceback" not in said


def test_an_unreachable_scheduler_gives_one_line(tmp_path):
    save(GRAPH, tmp_path / "cubic.gr")
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{ours.getsockname()[1]}"
        words = [sys.executable, "-m", "cliquewidth", *QUESTION.split(), "--scheduler", address]
        done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 2
    assert done.stderr.startswith(f"No Dask scheduler answers at {address}")
    assert done.stderr.count("\n") == 1


def test_without_dask_the_install_command_is_given(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "pip install distributed" in command("solve max-cut path.gr --scheduler nowhere", 2)


def test_a_checkpoint_is_for_one_graph_and_one_question(command):
    command("count independent-set path.gr --checkpoint run")
    assert "another problem" in command("count vertex-cover path.gr --checkpoint run", 2)
    with open("two.g6", "w") as file:
        file.write("Bw\nBg\n")
    assert "more than one graph" in command("count clique two.g6 --checkpoint other", 2)
