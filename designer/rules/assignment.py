"""A1: the station is the one that was assigned, however it is drawn."""

from collections import Counter
from collections.abc import Hashable

from designer.layout import WAYS, Turnout
from designer.plan import Plan
from designer.remedies.remedy import setting_parameter
from designer.rules.rule import Breaches, error
from designer.site import Site
from designer.station import Station
from railbase.findings import Finding
from railbase.text import Text, Wording

_ = Wording("designer")

EXPLANATION = _(
    "The station must be the one that was assigned: the same tracks, switches and dead ends, joined in the same way, "
    "with the assignment's useful length, track spacing, traction and train detection. The drawing may be stretched, "
    "shifted or mirrored."
)

_WORDS: dict[object, Text] = {
    "electric": _("electric"),
    "diesel": _("diesel"),
    "track-circuits": _("track circuits"),
    "axle-counters": _("axle counters"),
    "both": _("track circuits and axle counters"),
}
_PARAMETERS = {
    "useful_length": _("the useful length, m"),
    "spacing": _("the spacing of tracks, m"),
    "detection": _("train detection"),
    "traction": _("traction"),
}


def against_assignment(plan: Plan, assigned: Station) -> tuple[Finding, ...]:
    return tuple(breach.finding("A1") for breach in _differences(plan, assigned))


def _differences(plan: Plan, assigned: Station) -> Breaches:
    for field, name in _PARAMETERS.items():
        found, wanted = getattr(plan.station, field), getattr(assigned, field)
        if found != wanted:
            text = _(
                "The assignment gives {parameter}: {wanted}. The station has: {found}.",
                parameter=name,
                wanted=_WORDS.get(wanted, wanted),
                found=_WORDS.get(found, found),
            )
            label = _("Set {metres} m", metres=wanted) if wanted not in _WORDS else _("Take it from the assignment")
            yield error(field.replace("_", "-"), text).fixed_by(setting_parameter(label, **{field: wanted}))
    drawn = ("lines", "odd_direction")
    if all(getattr(plan.station, field) == getattr(assigned, field) for field in drawn) and not (
        plan.station.slips or assigned.slips
    ):
        purposes = [
            {(t.at, t.role, t.direction) for t in s.tracks} | {(e.at, e.kind, e.traffic) for e in s.ends}
            for s in (plan.station, assigned)
        ]
        if purposes[0] == purposes[1]:
            return
    model = Site(assigned, plan.site.norms)
    ours, theirs = _census(plan.site), _census(model)
    for what in ours:
        if ours[what] != theirs[what]:
            text = _(
                "The layout is not the assignment's. {things}: {found} drawn, {wanted} assigned.",
                things=what,
                found=ours[what],
                wanted=theirs[what],
            )
            yield error("layout", text)
            return
    if not _same_graph(plan.site, model):
        yield error(
            "layout",
            _(
                "The layout is not the assignment's: the tracks and switches are joined, or are to be used, in "
                "another way."
            ),
        )


def _census(site: Site) -> dict[Text, int]:
    ends = Counter(entry.kind for entry in site.ends.values())
    odd = sum(site.odd_throat(turnout.at[0]) for turnout in site.layout.turnouts)
    return {
        _("Tracks"): len(site.tracks),
        _("Line tracks"): ends["line"],
        _("Switches"): len(site.layout.turnouts),
        _("Switches in the odd throat"): odd,
        _("Diamonds"): len(site.layout.diamonds),
        _("Headshunts"): ends["headshunt"],
        _("Sidings"): ends["siding"],
        _("Safety dead ends"): ends["safety"],
    }


def _same_graph(first: Site, second: Site) -> bool:
    import networkx

    graphs = []
    for site in (first, second):
        graph: networkx.DiGraph[Hashable] = networkx.DiGraph()
        for link in site.layout.links:
            tracks = [(t.entry.role, t.entry.direction) for t in site.tracks_on.get(link, [])[:: site.odd_way]]
            graph.add_node(link, label=f"link {tracks}")
            for way in WAYS:
                node = site.layout.ahead(link, way)
                end = None if isinstance(node, Turnout) else site.ends.get(node)
                label = f"switch {node.slip}" if isinstance(node, Turnout) else f"end {end and (end.kind, end.traffic)}"
                graph.add_node(node, label=label)
                graph.add_edge(*((link, node) if way == site.odd_way else (node, link)))
        for diamond in site.layout.diamonds:
            graph.add_node(diamond, label="diamond")
            graph.add_edges_from((link, diamond) for link in diamond.links)
        # Labels that sum up each node's surroundings keep the search from trying every pairing of rungs.
        around = networkx.weisfeiler_lehman_subgraph_hashes(graph.to_undirected(), node_attr="label", iterations=12)
        networkx.set_node_attributes(graph, {node: hashes[-1] for node, hashes in around.items()}, "label")
        graphs.append(graph)
    return not graphs[0] or bool(networkx.vf2pp_is_isomorphic(graphs[0], graphs[1], node_label="label"))
