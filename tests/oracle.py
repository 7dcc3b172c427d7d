"""The problem written out again in plain Python, and solved by trying every plan.

A case is the dictionary of `Instance`'s arguments, with dictionaries for the territories. Nothing
here comes from the package.
"""

import itertools
import math
import random
from fractions import Fraction

CONTROLS = ("measures", "shares", "limits", "bases", "locks", "current", "turnover", "weighted")
CENTRED = ("median", "weighted-median", "inertia")


class Oracle:
    def __init__(self, case):
        self.case = case
        self.rows = [row if isinstance(row, list) else [row] for row in case["activity"]]
        self.n = len(self.rows)
        self.team = case.get("territories") or [{"name": str(t)} for t in range(case["k"])]
        self.names = [member["name"] for member in self.team]
        self.bounds = [self._bounds(member) for member in self.team]
        self.pins = [(v, name) for v, name in enumerate(case.get("locked", ())) if name]
        self.kind = case.get("objective", "pairs")
        weighted = self.kind in ("weighted", "weighted-median", "inertia")
        self.weights = [row[0] if weighted else 1 for row in self.rows]
        extra = case.get("base_weight", sum(self.weights) / (4 * len(self.team)))
        for member in self.team:
            if "base" in member:
                self.pins.append((member["base"], member["name"]))
                self.weights[member["base"]] += 0 if self.kind in CENTRED else extra

    def _bounds(self, member):
        columns = list(zip(*self.rows, strict=True))
        share = Fraction(member.get("share", 1)) / sum(
            Fraction(other.get("share", 1)) for other in self.team
        )
        epsilon = self.case["epsilon"]
        bounds = []
        for m, column in enumerate(columns):
            e = epsilon[m] if isinstance(epsilon, list) else epsilon
            down = up = share * sum(map(Fraction, column))
            if all(value == int(value) for value in column):
                down, up = math.floor(down), math.ceil(up)
            low = (1 - e) * down if self.case["balance"] == "both" else 0
            least, most = (member.get(side, [None] * len(columns))[m] for side in ("min", "max"))
            bounds.append((low if least is None else least, (1 + e) * up if most is None else most))
        return bounds

    def objective(self, labels):
        times = self.case["times"]
        if self.kind in CENTRED:
            return sum(self.centre_cost(labels, t) for t in set(labels))
        return sum(
            self.weights[u] * self.weights[v] * (times[u][v] + times[v][u]) / 2
            for u, v in itertools.combinations(range(self.n), 2)
            if labels[u] == labels[v]
        )

    def centre_cost(self, labels, t, centre=None):
        members, times = [v for v in range(self.n) if labels[v] == t], self.case["times"]
        centre = self.team[t].get("base") if centre is None else centre
        if centre is None:
            return min(self.centre_cost(labels, t, member) for member in members)
        power = 2 if self.kind == "inertia" else 1
        trips = ((v, (times[centre][v] + times[v][centre]) / 2) for v in members)
        return sum(self.weights[v] * time**power for v, time in trips)

    def feasible(self, labels):
        groups = [{v for v in range(self.n) if labels[v] == t} for t in range(len(self.team))]
        return self._within_budget(labels) and all(map(self._allowed, itertools.count(), groups))

    def optimum(self):
        """The least objective, or None if no plan is feasible."""
        return min(map(self.objective, self.feasible_plans()), default=None)

    def feasible_plans(self):
        subsets = [
            frozenset(chosen)
            for size in range(1, self.n + 1)
            for chosen in itertools.combinations(range(self.n), size)
        ]
        options = [{s for s in subsets if self._allowed(t, s)} for t in range(len(self.team))]

        def covers(t, rest):
            if t == len(options) - 1:
                yield from [[rest]] * (rest in options[t])
                return
            for group in options[t]:
                if group < rest:
                    yield from ([group, *more] for more in covers(t + 1, rest - group))

        for groups in covers(0, frozenset(range(self.n))):
            labels = [next(t for t, g in enumerate(groups) if v in g) for v in range(self.n)]
            if self._within_budget(labels):
                yield labels

    def _allowed(self, t, group):
        for m, (low, high) in enumerate(self.bounds[t]):
            load = sum(self.rows[v][m] for v in group)
            if not low * (1 - 1e-12) <= load <= high * (1 + 1e-12):
                return False
        if not group or any((v in group) != (name == self.names[t]) for v, name in self.pins):
            return False
        if not self.case.get("contiguous", True):
            return True
        reached, size = {min(group)}, 0
        while size < len(reached):
            size = len(reached)
            for u, v in self.case["neighbours"]:
                if u in group and v in group and (u in reached or v in reached):
                    reached |= {u, v}
        return reached == group

    def _within_budget(self, labels):
        if "max_moved" not in self.case:
            return True
        activity = [row[0] for row in self.rows]
        today = enumerate(self.case["current"])
        moved = sum(activity[v] for v, name in today if name and name != self.names[labels[v]])
        return moved <= self.case["max_moved"] * sum(activity) * (1 + 1e-12)


def random_case(seed, controls=()):
    """Seven to ten areas on a connected graph, with one-way times. It may have no feasible plan."""
    rng = random.Random(f"{seed} {controls}")
    n, k = rng.randint(7, 10), rng.choice([2, 3, 3, 4])
    points = [(rng.random(), rng.random()) for _ in range(n)]
    times = [[math.dist(p, q) * rng.uniform(1, 1.5) for q in points] for p in points]
    pairs = [(v, min(range(v), key=times[v].__getitem__)) for v in range(1, n)]
    pairs += [(v, u) for v in range(n) for u in sorted(range(n), key=times[v].__getitem__)[1:4]]
    unit = rng.choice([1, 1, 0.37])
    case = {
        "activity": [unit * rng.randint(v == 0, 9) for v in range(n)],
        "k": k,
        "times": times,
        "neighbours": pairs,
        "epsilon": rng.choice([0.05, 0.15, 0.3, 0.5]),
        "balance": rng.choice(["upper", "both"]),
    }
    if controls:
        _add_controls(case, controls, rng)
    return case


def _add_controls(case, controls, rng):
    times, n, k = case["times"], len(case["times"]), case["k"]
    team = case["territories"] = [{"name": name} for name in "ABCD"[:k]]
    centres = rng.sample(range(n), k)
    nearest = ["ABCD"[min(range(k), key=lambda t: times[centres[t]][v])] for v in range(n)]
    mean = sum(case["activity"]) / k
    if "shares" in controls:
        for member in team:
            member["share"] = rng.choice([0.5, 1, 1, 2])
    if "limits" in controls:
        others = [None] * ("measures" in controls)
        rng.choice(team)["max"] = [mean * rng.uniform(0.7, 1.6), *others]
        rng.choice(team)["min"] = [mean * rng.uniform(0.4, 1.1), *others]
    if "measures" in controls:
        case["activity"] = [[value, rng.randint(1, 6)] for value in case["activity"]]
        case["epsilon"] = [case["epsilon"], rng.choice([0.2, 0.5])]
    if "bases" in controls:
        for t in rng.sample(range(k), rng.randint(1, k)):
            team[t]["base"] = centres[t]
        if rng.random() < 0.5:
            case["base_weight"] = rng.choice([0, 3, 20])
    if "locks" in controls:
        case["locked"] = [None] * n
        for v in rng.sample(range(n), 3):
            case["locked"][v] = nearest[v] if rng.random() < 0.7 else rng.choice(team)["name"]
    if "current" in controls or "turnover" in controls:
        today = [name if rng.random() < 0.85 else rng.choice(team)["name"] for name in nearest]
        if "turnover" in controls:
            successor = rng.choice(["B", "gone"])  # A is new, and somebody may have left
            today = [successor if name == "A" else name for name in today]
            today = [None if rng.random() < 0.2 else name for name in today]
            today[centres[1]] = "B"
        case["current"] = today
        case["max_moved"] = rng.choice([0.1, 0.25, 0.4, 0.6])
    if "weighted" in controls:
        case["objective"] = "weighted"
