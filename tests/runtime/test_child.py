"""A child starts whatever runs Python, and ends whatever ends its parent."""

import fcntl
import os
import signal
import subprocess
import sys

import pytest

from cliquewidth.runtime import child

# Workers of pytest have threads, of which Python warns at a fork from version 3.12 on.
pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")

JOBS = """
import ctypes, fcntl, os, signal, sys

def tell_origin(orders, answers):
    answers.write(orders.read(2) + (b"fork" if "pytest" in sys.modules else b"fresh"))

def take_ctrl_c(orders, answers):
    signal.signal(signal.SIGINT, signal.default_int_handler)
    os.kill(os.getpid(), signal.SIGINT)
    answers.write(b"unharmed")

def hold_the_gil(orders, answers):
    with open("lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        print("noise", flush=True)
        os.write(answers.fileno(), b"locked")
        ctypes.PyDLL(None).sleep(20)
        lock.write("outlived")
"""


@pytest.fixture
def jobs(tmp_path, monkeypatch):
    (tmp_path / "child_jobs.py").write_text(JOBS)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(child, "_failed_interpreters", set())
    yield __import__("child_jobs")
    del sys.modules["child_jobs"]


def answer_of(job):
    started, received = child.Child(job), b""
    started.send(b"a ")
    while (data := started.receive(0.05)) != b"":
        received += data or b""
    return received + started.stop()


def program(path, body):
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return str(path)


def test_python_may_print_and_read_while_it_starts(jobs, tmp_path, monkeypatch):
    noise = "import sys; print('Welcome', flush=True); sys.stdin.read()"
    (tmp_path / "sitecustomize.py").write_text(noise)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    assert answer_of(jobs.tell_origin) == b"a fresh"


@pytest.mark.parametrize("executable", [None, "", "/nowhere/python3"])
def test_without_an_interpreter_it_is_a_fork(jobs, executable, monkeypatch):
    monkeypatch.setattr(sys, "executable", executable)
    assert answer_of(jobs.tell_origin) == b"a fork"


@pytest.mark.parametrize(("name", "frozen"), [("planner", False), ("python", True)])
def test_an_application_is_not_started_again(jobs, name, frozen, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", program(tmp_path / name, 'touch "$0.ran"'))
    monkeypatch.setattr(sys, "frozen", frozen, raising=False)
    assert answer_of(jobs.tell_origin) == b"a fork"
    assert not list(tmp_path.glob("*.ran"))


@pytest.mark.parametrize("body", ["exit 1", "exec sleep 60"])
def test_an_interpreter_that_fails_or_hangs_is_given_up(jobs, body, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", program(tmp_path / "python3", body))
    monkeypatch.setattr(child, "_PATIENCE", 0.1)
    assert answer_of(jobs.tell_origin) == b"a fork"
    assert child._interpreter() is None


@pytest.mark.parametrize("frozen", [False, True])
def test_ctrl_c_reaches_only_the_parent(jobs, frozen, monkeypatch):
    monkeypatch.setattr(sys, "frozen", frozen, raising=False)
    assert answer_of(jobs.take_ctrl_c) == b"unharmed"
    assert signal.SIGINT not in signal.pthread_sigmask(signal.SIG_BLOCK, [])


ENDED_PARENT = """
import os, sys, child_jobs
from cliquewidth.runtime.child import Child
sys.frozen = {frozen}
started = Child(child_jobs.hold_the_gil)
while started.receive(0.05) is None:
    pass
if os.fork():
    os.kill(os.getpid(), {ending})
sys.stdin.read()  # A worker of the application, which outlives it.
"""


@pytest.mark.parametrize(("frozen", "ending"), [(False, signal.SIGKILL), (True, signal.SIGTERM)])
def test_a_child_that_holds_the_gil_ends_with_its_parent(jobs, frozen, ending, tmp_path):
    words = [sys.executable, "-c", ENDED_PARENT.format(frozen=frozen, ending=int(ending))]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(words, cwd=tmp_path, **pipes) as parent:
        assert parent.wait() == -ending
        with open(tmp_path / "lock") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            assert lock.read() == ""
        parent.stdin.close()
        assert parent.stdout.read() == b""
