"""A step of the capacity's working, set as a formula."""

from django import template
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString

from capacity.working import Step, Symbol, shown
from railbase.text import number, say
from strilka.web.language import current_language

register = template.Library()


@register.filter
def symbol(sign: Symbol) -> SafeString:
    return format_html("<i>{}</i><sub>{}</sub>", sign.letter, say(sign.index, current_language()))


@register.filter
def formula(step: Step) -> SafeString:
    """In symbols, then with the numbers put in, then the value."""
    language = current_language()
    terms = ((escape(term) if isinstance(term, str) else symbol(term.symbol),) for term in step.terms)
    return format_html(
        "{} = {} = {} = <b>{}</b>",
        symbol(step.result.symbol),
        format_html_join("", "{}", terms),
        step.in_numbers(language),
        number(shown(step.result.value), language),
    )
