from hypothesis import given, settings
from hypothesis import strategies as st

from designer.ordinates.solver import Solver

POINTS = 6
point = st.integers(0, POINTS - 1)
limits = st.lists(st.tuples(point, point, st.integers(-30, 30)).filter(lambda each: each[0] != each[1]), max_size=14)


def least_gaps(granted):
    """Floyd and Warshall's longest paths: the least that each gap can be."""
    least = {(i, i): 0 for i in range(POINTS)}
    for first, second, metres in granted:
        least[first, second] = max(metres, least.get((first, second), metres))
    for via in range(POINTS):
        for i in range(POINTS):
            for j in range(POINTS):
                if (i, via) in least and (via, j) in least:
                    least[i, j] = max(least[i, via] + least[via, j], least.get((i, j), -(10**9)))
    return least


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(limits, st.lists(st.tuples(point, point), max_size=4))
def test_constraints_are_granted_as_far_as_possible_and_tightened_exactly(wanted, pulls):
    solver, granted = Solver([0] * POINTS), []
    for first, second, metres in wanted:
        back = least_gaps(granted).get((second, first))
        got = solver.at_least(first, second, metres)
        assert got == (metres if back is None else min(metres, -back))
        granted.append((first, second, got))
    for first, second in pulls:
        least = least_gaps(granted).get((first, second))
        solver.tighten(first, second)
        if least is not None:
            assert solver.gap(first, second) == least
            granted.append((second, first, -least))
    assert all(solver.gap(first, second) >= metres for first, second, metres in granted)
