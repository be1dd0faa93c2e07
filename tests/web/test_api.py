import pytest
from django.core.management import call_command

pytestmark = pytest.mark.django_db

HOSTILITY = "/api/v1/results/example-four-tracks/hostility/"


def test_a_hostile_pair_has_reasons_and_a_compatible_one_has_none(english):
    hostile = english.get(HOSTILITY, {"first": 1, "second": 2}).json()
    assert (hostile["hostile"], hostile["first"]["id"]) == (True, "1")
    assert hostile["first"]["name"].startswith("Reception from")
    assert hostile["reasons"]
    compatible = english.get(HOSTILITY, {"first": 1, "second": 7}).json()
    assert (compatible["hostile"], compatible["reasons"]) == (False, [])


@pytest.mark.parametrize("typed", ["1%2B7", "1+7", "1%20%2B%207"])
def test_a_through_run_is_named_by_its_routes(client, typed):
    answer = client.get(f"{HOSTILITY}?first={typed}&second=2").json()
    assert (answer["first"]["id"], answer["hostile"]) == ("1+7", True)


@pytest.mark.parametrize(
    ("address", "status", "detail"),
    [
        (f"{HOSTILITY}?first=1", 400, "two different routes"),
        (f"{HOSTILITY}?first=1&second=1", 400, "two different routes"),
        (f"{HOSTILITY}?first=1&second=999", 404, "no route 999"),
        ("/api/v1/results/variant-41/hostility/?first=1&second=2", 404, "no such result"),
        ("/api/v1/nothing/", 404, "no such page"),
    ],
)
def test_a_bad_question_gets_its_reason_as_json(english, address, status, detail):
    response = english.get(address)
    assert response.status_code == status
    assert detail in response.json()["detail"]


def test_the_schema_is_valid_and_lists_the_released_routes(client, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert list(client.get("/api/schema/?format=json").json()["paths"]) == ["/api/v1/results/{source}/hostility/"]
