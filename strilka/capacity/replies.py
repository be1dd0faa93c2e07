"""The capacity, as its step shows it."""

from capacity.engine import Capacity
from capacity.output import capacity_document
from capacity.working import Quantity, Step, Symbol, shown
from coursework.result import Result
from railbase.files import Document
from railbase.text import Language, number, say


def capacity_reply(result: Result, capacity: Capacity, language: Language) -> Document:
    used = (term.symbol for step in capacity.steps for term in step.terms if isinstance(term, Quantity))
    return {
        **capacity_document(capacity, language),
        "unit": say(capacity.unit, language),
        "assumptions": [say(assumption, language) for assumption in result.capacity_assumptions],
        "working": [_step(step, language) for step in capacity.steps],
        "symbols": [
            {"symbol": _symbol(symbol, language), "meaning": say(symbol.meaning, language)}
            for symbol in dict.fromkeys(used)
            if symbol.meaning
        ],
    }


def _symbol(symbol: Symbol, language: Language) -> list[str]:
    return [symbol.letter, say(symbol.index, language)]


def _step(step: Step, language: Language) -> Document:
    return {
        "title": say(step.title, language),
        "symbol": _symbol(step.result.symbol, language),
        "terms": [term if isinstance(term, str) else _symbol(term.symbol, language) for term in step.terms],
        "numbers": step.in_numbers(language),
        "value": number(shown(step.result.value), language),
        "unit": say(step.unit, language),
        "whole": step.whole,
    }
