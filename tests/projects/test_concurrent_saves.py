"""Against the real server, whose threads have a database connection each."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from tests.serving import Remote

TABS = 8


def at_once(act, count=TABS):
    barrier = Barrier(count)

    def run(number):
        barrier.wait()
        return act(number)

    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(run, range(count)))


def started(address):
    remote = Remote(address)
    return remote, f"projects/{remote.call('POST', 'projects/', {'start': 'blank'})[1]['id']}/"


def save(remote, project, base, save_id, **parts):
    body = {"base_revision": base, "save_id": save_id, "document": {"format": "project/1", **parts}}
    return remote.call("PUT", project, body)


def test_of_tabs_that_save_at_once_one_wins_and_the_rest_are_shown_its_work(address):
    remote, project = started(address)
    for base in range(5):
        replies = at_once(lambda tab, base=base: save(remote, project, base, f"{base} {tab}", name=f"{base} {tab}"))
        (winner,) = (f"{base} {tab}" for tab, (status, _reply) in enumerate(replies) if status == 200)
        assert [reply["document"]["name"] for status, reply in replies if status == 409] == [winner] * (TABS - 1)
        assert remote.call("GET", project)[1]["name"] == winner


def test_one_save_sent_many_times_at_once_counts_once(address):
    remote, project = started(address)
    replies = at_once(lambda _tab: save(remote, project, 0, "same", name="Раз"))
    assert [(status, reply["revision"]) for status, reply in replies] == [(200, 1)] * TABS


def test_students_who_start_and_save_at_once_lose_nothing(address):
    def work(student):
        remote, project = started(address)
        statuses = {save(remote, project, step, str(step), name=f"{student} {step}")[0] for step in range(10)}
        return statuses, remote.call("GET", project)[1]["name"]

    assert at_once(work) == [({200}, f"{student} 9") for student in range(TABS)]
