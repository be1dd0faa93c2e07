import pytest

from equipment.crossing.category import rating
from equipment.crossing.design import approach, design, rounded_out
from equipment.crossing.site import Norms, Site
from railbase.errors import InputError
from railbase.settings import read_settings

FIFTEEN_METRES = design(Site(signal_m=6.88), 2, Norms())


def test_the_figure_of_the_reference():
    assert FIFTEEN_METRES.length == pytest.approx(15)
    assert round(FIFTEEN_METRES.warning, 1) == 45.4
    assert round(FIFTEEN_METRES.needed(120)) == 1526


@pytest.mark.parametrize(
    ("road", "tracks", "category"),
    [
        ({"road_class": "I"}, 1, "I"),
        ({"road_class": "II"}, 1, "I"),
        ({"tram": True}, 1, "I"),
        ({"train_buses": 8.5}, 1, "I"),
        ({"train_buses": 8}, 1, "I"),
        ({"road_class": "III"}, 4, "I"),
        ({"road_class": "III"}, 1, "II"),
        ({"train_buses": 7.5}, 1, "II"),
        ({"vehicles": 50_001}, 1, "II"),
        ({}, 3, "II"),
        ({"vehicles": 50_000}, 2, "III"),
        ({"vehicles": 10_001}, 2, "III"),
        ({"vehicles": 1001, "poor_visibility": True}, 2, "III"),
        ({"vehicles": 10_000}, 2, "IV"),
        ({"vehicles": 1000, "poor_visibility": True}, 2, "IV"),
    ],
)
def test_the_table_of_categories(road, tracks, category):
    assert rating(Site(trains=1, **road), tracks).category == category


@pytest.mark.parametrize(
    ("rules", "equipment", "least"),
    [("older", "lights", 40), ("older", "notification", 50), ("newer", "barriers", 30), ("newer", "notification", 40)],
)
def test_the_warning_is_never_under_the_least(rules, equipment, least):
    assert design(Site(equipment=equipment), 1, Norms(rules=rules, reserve_s=0)).warning == least


def test_the_newer_rules_take_a_faster_vehicle():
    assert design(Site(signal_m=6.88), 2, Norms(rules="newer")).warning == pytest.approx(44 / 2.2 + 14)


def test_an_approach_goes_out_to_a_boundary_and_the_excess_is_a_delay():
    boundary = rounded_out(FIFTEEN_METRES.needed(120), [-300, 1526, 2900, 1800])
    assert (boundary, approach(FIFTEEN_METRES, 120, boundary).delay) == (1800, 8)
    assert approach(FIFTEEN_METRES, 120, boundary, outer_speed=160).delay == 6
    assert approach(design(Site(delayed=False), 2, Norms()), 120, boundary).delay == 0
    assert approach(FIFTEEN_METRES, 120, rounded_out(1526.4, [1526])).length == 1527


def test_a_figure_out_of_range_is_refused_with_the_range():
    with pytest.raises(InputError, match="from 6 to 50"):
        read_settings(Site, {"signal_m": "5,9"})
