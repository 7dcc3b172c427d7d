"""The organisation's rules in plain Python, beside the rest of the problem in `oracle`."""

import itertools
import random

from oracle import CONTROLS, Oracle, random_case

RULES = ("together", "within", "regions", "max_trip", "link", "barriers", "depot")


def pieces(nodes, pairs):
    piece = {v: {v} for v in nodes}
    for u, v in pairs:
        if u in piece and v in piece and piece[u] is not piece[v]:
            joined = piece[u] | piece[v]
            piece.update(dict.fromkeys(joined, joined))
    return piece


def connected(nodes, pairs):
    return len(pieces(nodes, pairs)[min(nodes)]) == len(nodes)


class RulesOracle(Oracle):
    def __init__(self, case):
        n = len(case["times"])
        self.time = lambda u, v: (case["times"][u][v] + case["times"][v][u]) / 2
        self.everyone = list(itertools.combinations(range(n), 2))
        together = case.get("together", [None] * n)
        self.ties = [(u, v) for u, v in self.everyone if together[u] and together[u] == together[v]]
        self.part = case.get("within", [""] * n)
        super().__init__({**case, "neighbours": self._graph(case) + self.ties})
        bases = [member.get("base") for member in self.team]
        self.shared = [t for t, b in enumerate(bases) if b is not None and bases.count(b) > 1]
        for t in self.shared:
            self.pins.remove((bases[t], self.names[t]))

    def _graph(self, case):
        pairs = [*case["neighbours"], *case.get("link", ())]
        for value in set(self.part):
            own = [v for v, each in enumerate(self.part) if each == value]
            for u, v in sorted(itertools.combinations(own, 2), key=lambda pair: self.time(*pair)):
                if v not in pieces(own, pairs + self.ties)[u]:
                    pairs.append((u, v))
        barred = set(map(frozenset, case.get("barriers", ())))
        return [pair for pair in pairs if frozenset(pair) not in barred]

    def _allowed(self, t, group):
        member = self.team[t]
        if any((u in group) != (v in group) for u, v in self.ties):
            return False
        if len({self.part[v] for v in group} | {member.get("within") or None} - {None}) > 1:
            return False
        if most := self.case.get("max_trip"):
            centres = [member["base"]] if "base" in member else group
            if not any(all(self.time(c, v) <= most for v in group) for c in centres):
                return False
        return super()._allowed(t, group)

    def feasible(self, labels):
        return super().feasible(labels) and self._has_regions(labels)

    def feasible_plans(self):
        return filter(self._has_regions, super().feasible_plans())

    def _has_regions(self, labels):
        count = self.case.get("regions", 0)
        groupings = itertools.product(range(count), repeat=len(self.team))
        return not count or any(self.are_regions(labels, each) for each in groupings)

    def are_regions(self, labels, region):
        shares = [member.get("share", 1) for member in self.team]
        for r in range(self.case["regions"]):
            areas = [v for v in range(self.n) if region[labels[v]] == r]
            size = sum(share for t, share in enumerate(shares) if region[t] == r)
            if not areas or abs(size - sum(shares) / self.case["regions"]) >= max(shares) - 1e-9:
                return False
            if not connected(areas, self.case["neighbours"]):
                return False
        return True


def case_with_rules(seed, rules=None):
    rng = random.Random(f"rules {seed}")
    rules = rules or rng.sample(RULES, rng.randint(2, 4))
    case = random_case(seed, tuple(rng.sample(CONTROLS, rng.randint(1, 2))))
    case["epsilon"] = rng.choice([0.3, 0.5, 0.8])
    times, n, team = case["times"], len(case["times"]), case["territories"]
    if "together" in rules:
        case["together"] = [rng.choice(["x", "y", None, None, None, None]) for _ in range(n)]
    if "within" in rules:
        order = sorted(range(n), key=times[rng.randrange(n)].__getitem__)
        case["within"] = ["near" if order.index(v) < n // 2 else "far" for v in range(n)]
        if rng.random() < 0.3:
            team[0]["within"] = "far"
    if "regions" in rules:
        case["regions"] = 2
    if "max_trip" in rules:
        case["max_trip"] = rng.uniform(0.35, 0.8)
    if "link" in rules:
        case["link"] = [tuple(rng.sample(range(n), 2)) for _ in range(2)]
    if "barriers" in rules:
        case["barriers"] = rng.sample(case["neighbours"], 5)
    if "depot" in rules:
        team[0]["base"] = team[1]["base"] = rng.randrange(n)
    return case
