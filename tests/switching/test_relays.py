"""The three kinds of relay."""

from itertools import product

from equipment.relays import Combined, Neutral, Polarised

FEEDS = ("normal", "reverse", None)


def test_each_relay_after_any_three_feeds():
    for feeds in product(FEEDS, repeat=3):
        neutral, polarised, combined = Neutral(), Polarised(), Combined()
        for feed in feeds:
            neutral, polarised, combined = neutral.fed(feed), polarised.fed(feed), combined.fed(feed)
        last = next((feed for feed in reversed(feeds) if feed), "normal")
        assert neutral.closed() == ((11, 12) if feeds[-1] else (11, 13),)
        assert polarised.closed() == ((111, 112) if last == "normal" else (111, 113),)
        assert combined.closed() == neutral.closed() + polarised.closed()
        assert combined.lamp == {None: "red", "normal": "green", "reverse": "yellow"}[feeds[-1]]


def test_further_groups_are_numbered_by_tens():
    assert Combined().fed("reverse").closed(3) == ((31, 32), (131, 133))
