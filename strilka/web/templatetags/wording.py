"""Puts the project's own catalogues into templates. Django escapes what these return, figures and all."""

from datetime import datetime
from functools import cache
from zoneinfo import ZoneInfo

from django import template
from django.conf import settings
from django.template.base import Node, Parser, Token
from django.template.library import SimpleNode
from django.utils.html import json_script

from railbase import text
from strilka.web.language import current_language

register = template.Library()
register.simple_tag(current_language)


@cache
def _package_of(template_name: str) -> str:
    """``templates/NAME/`` uses the catalogue of ``strilka.NAME``, where that has one."""
    folder = template_name.rpartition("/")[0].partition("/")[0]
    return f"strilka.{folder}" if folder and (settings.PACKAGE / folder / "locale").is_dir() else "strilka"


@register.simple_tag(name="t")
def _in_words(message: str, package: str = "strilka", /, **figures: object) -> str:
    return text.Text(package, message, figures).render(current_language())


_compile = register.tags["t"]


@register.tag
def t(parser: Parser, token: Token) -> Node:
    """``{% t "Variant {number}" number=7 %}``"""
    node = _compile(parser, token)
    assert isinstance(node, SimpleNode)
    package = _package_of(str(parser.origin and parser.origin.template_name))
    node.args.append(parser.compile_filter(f'"{package}"'))
    return node


@register.simple_tag
def script_wording(*apps: str) -> str:
    """``{% script_wording "courses" %}`` gives a page outside the workspace what its scripts' ``t()`` needs."""
    language = current_language()
    return json_script({"language": language, "messages": script_messages(apps, language)}, "setup")


def script_messages(apps: tuple[str, ...], language: text.Language) -> dict[str, object]:
    catalogues = (text.catalogue(f"strilka.{app}") for app in apps if language == "uk")
    return {english: forms for each in catalogues for english, forms in each.items()}


@register.filter
def say(value: object) -> str:
    """A `Text`, a number or a list, in the visitor's language."""
    return text.say(value, current_language())


@register.filter
def in_zone(moment: datetime | None, zone: str) -> str:
    """``{{ stage.due|in_zone:course.time_zone }}``"""
    return moment.astimezone(ZoneInfo(zone)).strftime("%d.%m.%Y %H:%M") if moment else ""
