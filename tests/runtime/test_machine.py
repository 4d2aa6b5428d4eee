import pytest

from cliquewidth.runtime import machine


def control_groups(root, line, folder, own, parent):
    group = root / folder / "a" / "b"
    group.mkdir(parents=True)
    for place, files in (group, own), (group.parent, parent):
        for name, text in files.items():
            (place / name).write_text(f"{text}\n")
    (root / "self").write_text(f"3:pids:/x\n{line}\n")
    return root / "self", root


@pytest.mark.parametrize(
    ("line", "folder", "name"),
    [
        ("0::/a/b", "", "memory.max"),
        ("0::/a/b", "", "memory.high"),
        ("5:memory:/a/b", "memory", "memory.limit_in_bytes"),
    ],
)
def test_the_memory_limits_of_a_group_and_its_ancestors_are_found(tmp_path, line, folder, name):
    groups = control_groups(tmp_path, line, folder, {name: "max"}, {name: 1000})
    assert list(machine.memory_limits(*groups)) == [1000]


@pytest.mark.parametrize(
    ("line", "folder", "unlimited", "limited"),
    [
        ("0::/a/b", "", {"cpu.max": "max 100000"}, {"cpu.max": "50000 100000"}),
        (
            "4:cpu,cpuacct:/a/b",
            "cpu",
            {"cpu.cfs_quota_us": -1, "cpu.cfs_period_us": 100000},
            {"cpu.cfs_quota_us": 100000, "cpu.cfs_period_us": 100000},
        ),
    ],
)
def test_a_quota_limits_the_processors(tmp_path, monkeypatch, line, folder, unlimited, limited):
    membership, root = control_groups(tmp_path, line, folder, unlimited, limited)
    monkeypatch.setattr(machine, "_MEMBERSHIP", membership)
    monkeypatch.setattr(machine, "_GROUPS", root)
    monkeypatch.setattr("os.sched_getaffinity", lambda _: range(64), raising=False)
    assert machine.processors() == 1
