"""Puts the project's own catalogue into templates. Django escapes what these return, figures and all."""

from django import template

from railbase import text
from strilka.web.language import current_language

register = template.Library()
register.simple_tag(current_language)


@register.simple_tag
def t(message: str, /, **figures: object) -> str:
    """``{% t "Variant {number}" number=7 %}``"""
    return text.Text("strilka", message, figures).render(current_language())


@register.filter
def say(value: object) -> str:
    """A `Text`, a number or a list, in the visitor's language."""
    return text.say(value, current_language())
