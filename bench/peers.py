"""What a user might pick instead of this package: METIS, KaHIP and k-means-constrained.

`metis`, `kahip` and `k_means` each turn an instance into a function from a seed to labels.
`best_of_restarts` gives such a function the same time and cores as our own methods.
"""

from __future__ import annotations

import itertools
import multiprocessing
import time
from collections.abc import Callable
from multiprocessing.connection import Connection, wait

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from territory import Instance
from territory._api.instance import problem_of

Attempt = Callable[[int], np.ndarray]
History = list[tuple[float, float]]


def metis(instance: Instance) -> Attempt:
    """k-way METIS with its contiguity option, on the neighbour graph."""
    import pymetis

    graph, weights = _graph(instance), _whole_weights(instance)
    adjacency = pymetis.CSRAdjacency(graph.indptr.astype(np.int64), graph.indices.astype(np.int64))

    def attempt(seed: int) -> np.ndarray:
        ufactor = max(int(1000 * _tolerance(instance, seed)), 1)
        options = pymetis.Options(seed=seed, contig=1, ufactor=ufactor)
        result = pymetis.part_graph(
            instance.k, adjacency, vweights=weights, recursive=False, options=options
        )
        return np.array(result.vertex_part)

    return attempt


def kahip(instance: Instance) -> Attempt:
    """KaHIP's eco preset on the neighbour graph."""
    from kahip import ECO, kaffpa

    graph = _graph(instance)
    arrays = [
        a.tolist() for a in (_whole_weights(instance), graph.indptr, graph.data, graph.indices)
    ]

    def attempt(seed: int) -> np.ndarray:
        return np.array(kaffpa(*arrays, instance.k, _tolerance(instance, seed), True, seed, ECO)[1])

    return attempt


def k_means(instance: Instance) -> Attempt:
    """k-means-constrained on the coordinates.

    It bounds the number of points and takes no weights, so areas of unequal activity are
    repeated in proportion to it, twice on average.
    """
    from k_means_constrained import KMeansConstrained

    points = problem_of(instance).areas.points
    points = (points - points.mean(axis=0)) / points.std(axis=0).max() * 100  # it rounds its costs
    activity, n, k = instance.activity, instance.n, instance.k
    copies = activity / activity.mean() * (2 if np.ptp(activity) else 1)
    # Rounding the running sum along a space-filling order keeps every region's total right.
    order = KDTree(points, leafsize=1).indices

    def attempt(seed: int) -> np.ndarray:
        running = np.floor(np.cumsum(copies[order]) + np.random.default_rng(seed).random())
        owners = np.repeat(order, np.diff(running, prepend=0).astype(int))
        mean, tolerance = len(owners) / k, _tolerance(instance, seed)
        model = KMeansConstrained(
            k,
            size_min=int(mean * (1 - tolerance)) if instance.balance == "both" else None,
            size_max=max(int(mean * (1 + tolerance)), int(np.ceil(mean))),
            n_init=1,
            random_state=seed,
        ).fit(points[owners])
        votes = np.zeros((n, k))
        votes[np.arange(n), KDTree(model.cluster_centers_).query(points)[1]] = 0.5
        np.add.at(votes, (owners, model.labels_), 1)
        return votes.argmax(axis=1)

    return attempt


def best_of_restarts(
    instance: Instance, attempt: Attempt, *, time_limit: float, threads: int = 1, seed: int = 0
) -> tuple[np.ndarray | None, History]:
    """The balanced plan with the least objective, or else the nearest to balance; None if no
    attempt ended in time. The attempts run in processes, which can be ended at the limit.
    """
    start, context = time.perf_counter(), multiprocessing.get_context("fork")
    pipes, processes = [], []
    best, least, history = None, (np.inf, np.inf), []
    try:
        for first in range(threads):
            seeds = itertools.count(seed * 1_000_003 % 2**30 + first, threads)
            receiver, sender = context.Pipe(duplex=False)
            process = context.Process(target=_restart, args=(instance, attempt, seeds, sender))
            process.start()
            sender.close()
            pipes.append(receiver)
            processes.append(process)
        while (left := start + time_limit - time.perf_counter()) > 0:
            for pipe in wait(pipes, left):
                try:
                    rank, labels = pipe.recv()
                except EOFError:
                    raise RuntimeError("The peer failed; its own message is above.") from None
                if rank < least:
                    best, least = labels, rank
                    if rank[0] == 0:
                        history.append((time.perf_counter() - start, rank[1]))
    finally:
        for process in processes:
            process.kill()
            process.join()
    return best, history


def _restart(instance: Instance, attempt: Attempt, seeds: itertools.count, out: Connection) -> None:
    problem = problem_of(instance)
    lower, upper = problem.team.bounds.lower[:, 0], problem.team.bounds.upper[:, 0]
    least, parent = (np.inf, np.inf), multiprocessing.parent_process()
    for seed in itertools.takewhile(lambda _: parent.is_alive(), seeds):
        labels = attempt(seed)
        loads = np.bincount(labels, instance.activity, instance.k)
        excess = float(np.abs(loads - np.clip(loads, lower, upper)).sum())
        if excess > least[0] or len(np.unique(labels)) < instance.k:
            continue
        blocks = (problem.times.among(np.flatnonzero(labels == t)) for t in range(instance.k))
        rank = excess, sum(float(block.sum(dtype=float)) for block in blocks) / 2
        if rank < least:
            least = rank
            out.send((rank, labels))


def _tolerance(instance: Instance, seed: int) -> float:
    """Mostly all of epsilon. Less at times, as peers overshoot it and know no lower bound."""
    return float(instance.epsilon) * (1.0, 0.6, 1.0, 0.2, 1.0)[seed % 5]


def _graph(instance: Instance) -> csr_array:
    arcs = np.vstack([instance.neighbours, instance.neighbours[:, ::-1]])
    return csr_array((np.ones(len(arcs), dtype=int), tuple(arcs.T)), shape=(instance.n,) * 2)


def _whole_weights(instance: Instance) -> np.ndarray:
    """Both partitioners add weights in 32 bits."""
    activity = instance.activity
    if activity.sum() > 2**30 or (activity != np.rint(activity)).any():
        activity = activity * (2**28 / activity.sum())
    return np.rint(activity).astype(np.int64)
