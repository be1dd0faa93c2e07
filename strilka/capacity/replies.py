"""The capacity and its train graph, as their step shows them."""

from collections.abc import Sequence

from capacity.comparison import Option, compare
from capacity.engine import Capacity
from capacity.graph.checking import breaches
from capacity.graph.laying import lay_out
from capacity.graph.remarks import caution, remarks, verdict
from capacity.misprints import misprint
from capacity.output import capacity_document
from capacity.schemes import section_periods
from capacity.working import Quantity, Step, Symbol, shown
from railbase.files import Document
from railbase.text import Language, Text, number, say
from reports.train_graph.schemes import scheme_diagrams
from reports.train_graph.sheets import train_graph_strip
from reports.writers.svg import svg_element


def capacity_reply(capacity: Capacity, assumptions: Sequence[Text], language: Language) -> Document:
    used = (term.symbol for step in capacity.steps for term in step.terms if isinstance(term, Quantity))
    return {
        **capacity_document(capacity, language),
        "unit": say(capacity.unit, language),
        "summary": [say(sentence, language) for sentence in capacity.summary],
        "misprint": say(misprint(capacity), language),
        "assumptions": [say(assumption, language) for assumption in assumptions],
        "working": [_step(step, language) for step in capacity.steps],
        "symbols": [
            {"symbol": sign(symbol, language), "meaning": say(symbol.meaning, language)}
            for symbol in dict.fromkeys(used)
            if symbol.meaning
        ],
        "schemes": [svg_element(sheet) for sheet in scheme_diagrams(capacity, language)],
        "sections": _sections(capacity),
        "comparison": [_option(option, language) for option in compare(capacity.case)],
    }


def graph_reply(capacity: Capacity, language: Language) -> Document:
    graph = lay_out(capacity)
    strip = train_graph_strip(graph, language)
    return {
        "wanted": graph.wanted,
        "held": graph.held,
        "reserve": round(graph.reserve, 2),
        "breaches": len(breaches(graph)),
        "verdict": say(verdict(graph), language),
        "caution": say(caution(graph), language) or None,
        "remarks": [say(remark, language) for remark in remarks(graph)],
        "stations": svg_element(strip.stations),
        "day": svg_element(strip.day),
        "key": svg_element(strip.key),
    }


def _sections(capacity: Capacity) -> list[Document]:
    case = capacity.case
    return [
        {
            "name": case.section_name(index),
            "odd": case.sections[index].odd,
            "even": case.sections[index].even,
            "period": shown(period),
            "limiting": index == capacity.limiting,
        }
        for index, period in enumerate(section_periods(case))
    ]


def _option(option: Option, language: Language) -> Document:
    result = option.capacity
    return {
        "name": say(option.name, language),
        "reliability": result.case.reliability,
        "period": result.period,
        "capacity": result.capacity,
        "own": option.own,
    }


def sign(symbol: Symbol, language: Language) -> list[str]:
    return [symbol.letter, say(symbol.index, language)]


def _step(step: Step, language: Language) -> Document:
    return {
        "title": say(step.title, language),
        "symbol": sign(step.result.symbol, language),
        "terms": [term if isinstance(term, str) else sign(term.symbol, language) for term in step.terms],
        "numbers": step.in_numbers(language),
        "value": number(shown(step.result.value), language),
        "unit": say(step.unit, language),
        "whole": step.whole,
    }
