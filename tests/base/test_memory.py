"""The memory guard under control groups, in a made-up tree of their files."""

import pytest

from linsemi._base import memory

V1, V2 = "memory.limit_in_bytes", "memory.max"


@pytest.mark.parametrize(
    ("own", "files", "left"),
    [
        ("0::/a/b", {f"a/b/{V2}": "max", f"a/{V2}": 900, "a/memory.stat": "file 7\nanon 200"}, 700),
        ("0::/a/b", {f"a/b/{V2}": 500, f"a/{V2}": 900, f"a/other/{V2}": 1}, 500),
        ("0::/a:b c", {f"a:b c/{V2}": 500}, 500),
        ("0::/outside/the/container", {V2: 300}, 300),
        (
            "5:cpu:/other\n4:hugetlb,memory:/slurm/job/step\n0::/",
            {
                f"memory/slurm/job/step/{V1}": 9223372036854771712,
                f"memory/slurm/job/{V1}": 800,
                "memory/slurm/job/memory.stat": "rss 1\ntotal_rss 150",
                f"memory/other/{V1}": 1,
            },
            650,
        ),
        (None, {f"memory/{V1}": 400}, 400),
        ("0::/a", {f"a/{V2}": 100, "a/memory.stat": "anon 200"}, 0),
    ],
)
def test_the_tightest_group_above_the_process_counts(tmp_path, monkeypatch, own, files, left):
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{content}\n")
    if own is not None:
        (tmp_path / "own").write_text(f"{own}\n")
    monkeypatch.setattr(memory, "_OWN_CGROUPS", tmp_path / "own")
    monkeypatch.setattr(memory, "_CGROUP_MOUNT", tmp_path)
    assert memory.free_memory() == left
