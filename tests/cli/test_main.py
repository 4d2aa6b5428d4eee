"""How the command starts, and how it fails."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

READ = "path.gr: 5 vertices, 4 edges\n"
PROGRAM = [sys.executable, "-m", "cliquewidth"]


def test_help_imports_nothing_heavy():
    code = "import sys; from cliquewidth.cli.main import run; run(['--help']); print(*sys.modules)"
    words = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "solve" in words
    assert {"numpy", "networkx", "rich", "matplotlib", "cliquewidth._native"}.isdisjoint(words)


@pytest.mark.parametrize("words", ["solve clique path.gr", "convert path.gr --to gml"])
def test_a_closed_pipe_gives_one_line(command, words):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*PROGRAM, *words.split()], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert done.returncode == 2
    assert (
        done.stderr
        == READ.encode() + b"The output cannot be written: its reader has closed the pipe.\n"
    )


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device that is always full")
def test_a_full_standard_output_gives_one_line(command):
    with open("/dev/full", "w") as full:
        done = subprocess.run([*PROGRAM, "info", "path.gr"], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2
    assert (
        done.stderr == READ.encode() + b"The output cannot be written: No space left on device.\n"
    )


def test_a_full_disk_gives_one_line_and_leaves_the_old_file(command, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    Path("out").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    said = command("solve clique path.gr -o out", 2)
    assert said == READ + "out cannot be written: No space left on device.\n"
    assert (sorted(os.listdir()), Path("out").read_text()) == (["out", "path.gr"], "old")


@pytest.mark.parametrize("verb", ["solve clique", "decompose", "convert --to gml"])
@pytest.mark.parametrize("output", ["none/out", ".", "path.gr/out"])
def test_an_unwritable_output_is_found_before_the_input_is_read(command, verb, output):
    assert command(f"{verb} missing.gr -o {output}", 2).startswith(f"{output} cannot be written")
