"""Against real `dask scheduler` and `dask worker` processes, which listen on 127.0.0.1 only."""

import json
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import pandas as pd
import pytest

import territory
from scattered import assert_sound, scatter, scattered
from territory import InputError, TerritoryWarning

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.filterwarnings("error::territory.TerritoryWarning")

PRIVATE = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster:
    def __init__(self, folder):
        self._folder, self.processes = folder, []
        self.workers = {}

    def start(self):
        file = self._folder / "scheduler.json"
        self.scheduler = self._dask("scheduler", "--port", "0", "--scheduler-file", file)
        while not (file.exists() and file.read_text().endswith("}")):
            assert self.scheduler.poll() is None
            time.sleep(0.05)
        self.address = json.loads(file.read_text())["address"]
        self.client = distributed.Client(self.address, timeout=5, set_as_default=False)

    def staff(self, count):
        running = {name: each for name, each in self.workers.items() if each.poll() is None}
        for _ in range(count - len(running)):
            name = f"worker-{len(self.processes)}"
            options = ["--nthreads", "1", "--no-nanny", "--local-directory", self._folder]
            running[name] = self._dask("worker", self.address, "--name", name, *options)
        self.workers = running
        self.client.wait_for_workers(count, timeout=120)

    def kill(self, process):
        process.kill()
        process.wait()

    def busy(self):
        """The names of the workers that have a job."""
        workers = self.client.scheduler_info()["workers"]
        return [workers[at]["name"] for at, jobs in self.client.processing().items() if jobs]

    def _dask(self, *arguments):
        command = [sys.executable, "-m", "dask", *arguments, *PRIVATE]
        self.processes.append(subprocess.Popen(command, stderr=subprocess.DEVNULL))
        return self.processes[-1]


@contextmanager
def running(folder):
    cluster = Cluster(folder)
    try:
        cluster.start()
        with cluster.client:
            yield cluster
    finally:
        for process in cluster.processes:
            cluster.kill(process)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with running(tmp_path_factory.mktemp("dask")) as cluster:
        yield cluster


@pytest.mark.parametrize("blocks", [False, True])
def test_both_workers_search_and_the_instance_is_sent_once(cluster, monkeypatch, blocks):
    cluster.staff(2)
    client, instance = cluster.client, scattered(500, 16, blocks=blocks)
    sent, send = [], client.scatter
    monkeypatch.setattr(client, "scatter", lambda *a, **k: sent.append(a) or send(*a, **k))
    before = client.run(lambda dask_worker: dask_worker.state.executed_count)
    plan = territory.kated(instance, generations=12, client=client)
    after = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert_sound(plan)
    assert len(sent) == 1
    assert all(after[worker] >= before[worker] + 2 for worker in before)
    assert plan.objective <= 1.03 * territory.kated(instance, generations=12, threads=2).objective


def test_the_command_line(cluster, tmp_path):
    cluster.staff(2)
    pd.DataFrame(scatter(100)[0], columns=["x", "y"]).to_csv(tmp_path / "areas.csv", index=False)
    command = [sys.executable, "-m", "territory", "solve", tmp_path / "areas.csv", "-k", "4"]
    command += ["--generations", "4", "--json", "--scheduler", cluster.address]
    assert json.loads(subprocess.check_output(command))["feasible"]


def solve_through(cluster, instance, disaster):
    """Calls `disaster` with a busy worker's process, once there is a feasible plan to lose."""
    at_the_time = []

    def watch(now):
        if now.feasible and not at_the_time and (busy := cluster.busy()):
            at_the_time.append(now)
            disaster(cluster.workers[busy[0]])

    plan = territory.kated(instance, generations=80, client=cluster.client, progress=watch)
    assert_sound(plan)
    assert plan.objective <= at_the_time[0].objective * (1 + 1e-6)


@pytest.mark.parametrize("blocks", [False, True])
def test_a_worker_is_killed_in_mid_run(cluster, blocks):
    cluster.staff(2)
    solve_through(cluster, scattered(500, 16, blocks=blocks), cluster.kill)


def test_this_machine_takes_over_when_all_workers_die(cluster):
    cluster.staff(2)
    with pytest.warns(TerritoryWarning, match="no worker"):
        solve_through(
            cluster,
            scattered(500, 16, blocks=True),
            lambda _: [cluster.kill(worker) for worker in cluster.workers.values()],
        )


def test_this_machine_takes_over_when_the_scheduler_dies(tmp_path):
    with running(tmp_path) as cluster:
        cluster.staff(1)
        with pytest.warns(TerritoryWarning, match="no worker"):
            instance = scattered(500, 16, blocks=True)
            solve_through(cluster, instance, lambda _: cluster.kill(cluster.scheduler))


def test_an_address_is_not_a_client():
    with pytest.raises(InputError, match=r"must be a dask\.distributed\.Client"):
        territory.kated(scattered(20, 2), client="127.0.0.1:8786")


def test_an_address_without_a_scheduler(monkeypatch):
    from territory._methods.cluster import client

    monkeypatch.setattr(client, "ANSWER_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(InputError, match="No Dask scheduler"), client.connect(address):
            pass


def test_this_machine_finds_a_plan_when_no_worker_had_the_time(cluster):
    assert_sound(territory.kated(scattered(200, 5), client=cluster.client, time_limit=1e-3))


def test_this_machine_takes_over_when_every_job_is_lost(cluster, monkeypatch):
    from territory._methods.cluster.pool import ClusterPool

    cluster.staff(1)
    monkeypatch.setattr(ClusterPool, "_result", lambda self, future: future.release())
    with pytest.warns(TerritoryWarning, match="lost every job"):
        assert_sound(territory.kated(scattered(60, 3), client=cluster.client, generations=4))
