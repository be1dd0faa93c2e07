import pytest

from coursework.project import project_from
from coursework.result import check_project, work_out
from coursework.starting import project_for_station, project_for_variant
from coursework.stations import example_station
from coursework.variants import Variant, variant, variants
from railbase.errors import InputError
from railbase.findings import has_errors


def said(result, rule):
    return {finding.key: finding.text.render("en") for finding in result.findings if finding.rule == rule}


def test_the_variants_are_the_guides():
    assert [each.number for each in variants()] == list(range(1, 41))
    assert variant(1) == Variant(1, 1, 850, "track-circuits", 4.8, "А-Б", 8.0, 1)
    assert variant(39) == Variant(39, 6, 1250, "axle-counters", 5.1, "Д-С", 8.2, 2)


def test_each_practice_layout_serves_a_single_and_a_double_line():
    used = {(each.practice, each.line_tracks) for each in variants()}
    assert used == {(number, tracks) for number in range(1, 20) for tracks in (1, 2)}


@pytest.mark.parametrize("number", [0, -1, 41])
def test_a_variant_out_of_range_is_refused(number):
    with pytest.raises(InputError, match="1 to 40"):
        project_for_variant(number)


@pytest.mark.parametrize("given", variants(), ids=lambda given: str(given.number))
def test_a_variant_is_worked_out_with_no_error_and_passes_the_check_once_saved(given):
    result = work_out(project_for_variant(given.number))
    assert [finding.text.render("en") for finding in result.findings if finding.severity == "error"] == []
    assert said(result, "A1") == {}
    station = result.plan.station
    assert (station.practice, station.spacing, station.detection) == (given.practice, given.spacing, given.detection)
    assert min(track.useful_length[way] for track in result.plan.tracks for way in track.ways) == given.useful_length
    assert (result.line.name, result.spacing.traffic.train_length) == (given.line, given.useful_length)
    assert result.capacity.case.tracks == given.line_tracks
    assert result.project.blocks.method == result.spacing.method
    assert not has_errors(check_project(project_from(result.project.as_json())).findings)


@pytest.mark.parametrize("number", [1, 2, 11, 20])
def test_a_practice_stations_neighbours_are_not_the_lines_stations(number):
    routes = work_out(project_for_variant(number)).tables.routes
    arrivals = {(route.parity, route.line.name) for route in routes if route.kind == "reception"}
    assert arrivals == {("odd", "Клен"), ("even", "Явір")}


def test_the_variants_parameters_win_with_a_warning_for_each():
    result = work_out(project_for_variant(8, example_station("passing-loop")))
    station = result.plan.station
    assert (station.name, station.practice) == ("Роз'їзд", None)
    assert (station.traction, station.spacing, station.useful_length) == ("electric", 5.0, 1050)
    warnings = said(result, "A1")
    assert set(warnings) == {
        "replaced-traction",
        "replaced-detection",
        "replaced-spacing",
        "replaced-useful-length",
        "line-tracks",
    }
    assert "5.3 m in the file, 5 m in the variant" in warnings["replaced-spacing"]
    assert "line is double-track" in warnings["line-tracks"]
    assert not has_errors(result.findings)


def test_a_station_that_suits_the_variant_draws_no_warning():
    loop = example_station("passing-loop").model_copy(update={"traction": "electric"})
    assert said(work_out(project_for_variant(7, loop)), "A1") == {}


def test_a_double_line_station_for_a_single_line_variant_is_warned_of():
    assert list(said(work_out(project_for_variant(7, example_station("four-tracks"))), "A1")) == ["line-tracks"]


def test_a_station_with_no_variant_has_no_line():
    result = work_out(project_for_station(example_station("four-tracks")))
    assert (result.line, result.spacing, result.capacity, result.extra_findings) == (None, None, None, ())
    assert result.tables.routes


def test_a_design_made_for_one_variant_is_designed_afresh_for_another():
    designed = work_out(project_for_variant(1)).plan.station
    result = work_out(project_for_variant(15, designed))
    assert not has_errors(result.findings)
    assert min(track.useful_length[way] for track in result.plan.tracks for way in track.ways) == 1250
