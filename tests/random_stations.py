"""Seeded stations that nobody drew, and the ways of drawing one station differently."""

import copy
import random
from itertools import pairwise


class _Throat:
    """Built from the tracks outwards, one figure at a time, until only lines and dead ends are left."""

    def __init__(self, rng, side, rows, mains, diamonds):
        self.rng, self.side, self.mains, self.diamonds = rng, side, mains, diamonds
        self.rows = sorted(rows)
        self.x = 20
        self.lines, self.ends, self.stops = [], [], {}
        self.spurred = set()

    def line(self, *points):
        self.lines.append([[self.side * x, y] for x, y in points])

    def stop(self, row, x, kind=None):
        self.rows.remove(row)
        self.stops[row] = x
        if kind:
            self.ends.append({"at": [self.side * x, row], "kind": kind})

    def crossover(self, a, b):
        self.line((self.x, a), (self.x + 2 * abs(a - b), b))
        self.x += 2 * abs(a - b) + 4

    def scissors(self, a, b):
        self.line((self.x, a), (self.x + 4, b))
        self.line((self.x, b), (self.x + 4, a))
        self.x += 8

    def gather(self, outward):
        """The outermost tracks join the next one: by a ladder, or by a crossover with a dead end beyond it."""
        rows = [row for row in self.rows[::-outward] if outward * row > max(outward * main for main in self.mains)]
        roll = self.rng.random()
        if roll < 0.15 and outward not in self.spurred:
            self.spurred.add(outward)
            self.line((self.x, rows[0]), (self.x - 2, rows[0] + outward), (self.x - 12, rows[0] + outward))
            self.ends.append({"at": [self.side * (self.x - 12), rows[0] + outward], "kind": "siding"})
            self.x += 4
            return
        self.spurred.add(outward)
        if roll < 0.4:
            self.crossover(rows[0], rows[0] - outward)
            self.stop(rows[0], self.x + 1, self.rng.choice(["headshunt", "safety", "siding"]))
            return
        count = self.rng.randint(1, len(rows))
        self.line((self.x, rows[0]), (self.x + 2 * count, rows[0] - outward * count))
        for step, row in enumerate(rows[:count]):
            self.stop(row, self.x + 2 * step)
        self.x += 2 * count + 4

    def build(self):
        rng = self.rng
        while self.rows != self.mains:
            if rng.random() < 0.25:
                self.connect()
            else:
                self.gather(rng.choice([way for way in (-1, 1) if self.rows[::-way][0] != self.mains[::-way][0]]))
        if len(self.mains) > 1:
            for a, b in pairwise(self.mains):
                if rng.random() < 0.4:
                    self.scissors(a, b)
                else:
                    for pair in rng.sample([(a, b), (b, a)], 2):
                        self.crossover(*pair)
        for row in list(self.rows):
            self.stop(row, self.x + 8)

    def connect(self):
        rng = self.rng
        if self.diamonds and len(self.rows) > 2 and rng.random() < 0.3:
            index = rng.randrange(len(self.rows) - 2)
            self.crossover(*rng.sample([self.rows[index], self.rows[index + 2]], 2))
            return
        pair = rng.choice(list(pairwise(self.rows)))
        (self.scissors if rng.random() < 0.25 else self.crossover)(*rng.sample(pair, 2))


def random_station(seed, diamonds=True):
    rng = random.Random(seed)
    mains = rng.choice([[0], [0, 1], [0, 1]])
    above, below = rng.randint(0, 3), rng.randint(1, 4)
    rows = list(range(-above, len(mains) + below))
    throats = [_Throat(rng, side, rows, mains, diamonds) for side in (-1, 1)]
    for throat in throats:
        throat.build()
    left, right = throats
    ends = left.ends + right.ends
    for throat, neighbour in zip(throats, "АБ", strict=True):
        for row in mains:
            traffic = "both" if len(mains) == 1 else "in" if (row == 1) == (throat is left) else "out"
            at = [throat.side * throat.stops[row], row]
            ends.append({"at": at, "kind": "line", "towards": neighbour, "traffic": traffic})
    tracks = []
    for row in rows:
        own = "odd" if row > 0 else "even"
        direction = "both" if len(mains) == 1 else own if row in mains else rng.choice(["both", "both", own])
        tracks.append({"at": [0, row], "role": "main" if row in mains else "receiving", "direction": direction})
    return {
        "format": "station/1",
        "name": f"Випадкова {seed}",
        "traction": rng.choice(["electric", "diesel"]),
        "detection": rng.choice(["track-circuits", "axle-counters", "both"]),
        "spacing": rng.choice([4.8, 4.9, 5.0, 5.1, 5.3, 5.5, 6.5]),
        "useful_length": rng.choice([850, 1050, 1250]),
        "odd_direction": "right",
        "axis": 0,
        "lines": [[[-left.stops[row], row], [right.stops[row], row]] for row in rows] + left.lines + right.lines,
        "tracks": tracks,
        "ends": ends,
    }


def redrawn(document, flip_x=False, flip_y=False, shift=(0, 0), scale=1):
    def moved(point):
        return [(-scale if flip_x else scale) * point[0] + shift[0], (-1 if flip_y else 1) * point[1] + shift[1]]

    drawn = copy.deepcopy(document)
    drawn["lines"] = [[moved(point) for point in line] for line in drawn["lines"]]
    drawn["axis"] = moved([drawn["axis"], 0])[0]
    for group in ("tracks", "ends", "slips"):
        for entry in drawn.get(group, ()):
            entry["at"] = moved(entry["at"])
    if flip_x:
        drawn["odd_direction"] = "left" if drawn["odd_direction"] == "right" else "right"
    return drawn


def shuffled(document, seed):
    """The same lines in other pieces, directions and order."""
    rng = random.Random(seed)
    drawn = copy.deepcopy(document)
    pieces = []
    for line in drawn["lines"]:
        for a, b in pairwise(line):
            middle = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]
            pieces += rng.choice([[[a, b]], [[b, a]], [[middle, a], [middle, b]], [[b, middle, a]]])
    drawn["lines"] = pieces
    for group in ("lines", "tracks", "ends"):
        rng.shuffle(drawn[group])
    return drawn
