"""KaTeD as published: its own graph, and an evolution that is worth more than restarts."""

import numpy as np
import pytest

import territory


def towns(k=6, **options):
    rng = np.random.default_rng(2)
    points = rng.random((6, 2))[rng.integers(6, size=240)] + rng.normal(0, 0.08, (240, 2))
    return territory.Instance(rng.lognormal(0, 1, 240), k, coordinates=points, **options)


def published(instance, **options):
    return territory.kated(instance, variant="paper", threads=1, **options)


def test_it_cuts_the_kruskal_graph_whatever_the_neighbours_and_says_so():
    everyone = np.transpose(np.triu_indices(240, 1))  # no cut of these is better than another
    kruskal = towns(neighbours="kruskal")
    own, other = (published(each, generations=1) for each in (kruskal, towns(neighbours=everyone)))
    assert other.objective == pytest.approx(own.objective, rel=0.15)
    assert "cut the Kruskal graph (beta 5, gamma 20)." in own.summary()
    assert "Contiguity is judged" not in own.summary()
    assert "Contiguity is judged on the instance's own" in other.summary()
    assert "gamma 7" in published(towns(gamma=7), generations=1).summary()


def test_it_says_when_there_was_no_time_for_that_graph():
    assert "for lack of time" in published(towns(), time_limit=0.05).summary()


def test_evolving_beats_as_many_restarts():
    instance = towns(16, neighbours="kruskal")
    restarts = min(published(instance, generations=1, seed=seed).objective for seed in range(30))
    evolved = [published(instance, generations=30, seed=seed).objective for seed in range(3)]
    assert np.mean(evolved) < restarts
