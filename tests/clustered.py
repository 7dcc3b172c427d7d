"""Customers as they are geocoded: in villages, and stacked on the centres of postcodes.

data/checkpoint-1-whole.json and -blocks.json are checkpoints of `controlled`, written by the
first release. Its graphs are in `neighbours-1.npz`.
"""

import numpy as np

from territory import Instance, Territory


def clustered(places, each, spread, seed=0):
    random = np.random.RandomState(seed)  # its stream never changes, and stored files rely on it
    centres = np.repeat(random.uniform(0, 100, (places, 2)), each, axis=0)
    return random.permutation(np.round(centres + spread * random.normal(size=centres.shape), 3))


def mixed():
    return np.vstack([clustered(5, 40, 0), clustered(5, 40, 0.5, 1), clustered(1, 150, 0, 2)])


def controlled(blocks, **changes):
    points = mixed()
    n = len(points)
    given = {
        "coordinates": points,
        "territories": [Territory("a", share=2, base="0"), "b", "c", "d"],
        "locked": [None, "b"] + [None] * (n - 2),
        "current": ["abcd"[(x > 50) + 2 * (y > 50)] for x, y in points.tolist()],
        "max_moved": 0.9,
        "objective": "weighted",
        "balance": "both",
        "epsilon": 0.35,
        "blocks": blocks,
    }
    return Instance(1 + np.arange(n) % 3, **given | changes)
