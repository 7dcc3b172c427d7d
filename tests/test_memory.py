"""How much memory counts as free."""

from types import SimpleNamespace

import pytest

from territory import InputError
from territory._base import memory

GIB = 2**30
CONTAINERS = {
    "cgroups 2": {"memory.max": 8 * GIB, "memory.current": 7 * GIB, "memory.stat": f"file {GIB}"},
    "cgroups 1": {
        "memory/memory.limit_in_bytes": 8 * GIB,
        "memory/memory.usage_in_bytes": 7 * GIB,
        "memory/memory.stat": f"total_cache {GIB}",
    },
}


@pytest.fixture(autouse=True)
def machine_with_five_gib_free(tmp_path, monkeypatch):
    monkeypatch.setattr(memory, "_CGROUP", tmp_path)
    monkeypatch.setattr(memory.psutil, "virtual_memory", lambda: SimpleNamespace(available=5 * GIB))


@pytest.mark.parametrize("kind", CONTAINERS)
def test_a_container_has_its_limit_less_what_it_uses_and_cannot_drop(kind, tmp_path):
    (tmp_path / "memory").mkdir()
    for name, content in CONTAINERS[kind].items():
        (tmp_path / name).write_text(f"{content}\n")
    assert memory.available_bytes() == 2 * GIB


def test_a_system_without_linuxs_files_is_guarded_too():
    memory.ensure_fits(4 * GIB, "A matrix")
    with pytest.raises(InputError, match=r"6\.0 GiB of memory, and 5\.0 GiB are free"):
        memory.ensure_fits(6 * GIB, "A matrix")
