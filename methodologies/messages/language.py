"""Text that can be shown in Thai: a gettext template with its arguments. `th.po` holds the translations."""

import gettext
import io
import re
from collections.abc import Callable, Iterable, Mapping, Sized
from functools import cache, reduce
from pathlib import Path
from string import Formatter
from typing import Any

THAI_MESSAGES = Path(__file__).with_name("th.po")


class _Formatter(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        """A number that is already written out stays so."""
        return value if isinstance(value, str) else format(value, format_spec)


_formatter = _Formatter()


class Phrase(str):
    """Reads as its English text, and remembers what that was made from."""

    template: str
    arguments: Mapping[str, Any]


def phrase(template: str, /, **arguments: Any) -> Phrase:
    """`make translations` collects each template that is written out in a call of this."""
    used = {
        name: value if isinstance(value, str | int | float) else _plain(value)
        for name, value in arguments.items()
        if "{" + name in template
    }
    made = Phrase(_formatter.vformat(template, (), used))
    made.template, made.arguments = template, used
    return made


def _plain(value: Any) -> Any:
    return value.item() if hasattr(value, "item") else str(value)


def term(english: str) -> Phrase:
    """Words from a declaration, such as a parameter's meaning."""
    return phrase(english.replace("{", "{{").replace("}", "}}"))


def listed(parts: Iterable[str], between: str = ", ") -> str:
    """Joins them, and keeps any that are phrases translatable."""
    named = {f"part{place}": part for place, part in enumerate(parts)}
    if not any(isinstance(part, Phrase) for part in named.values()):
        return between.join(named.values())
    return phrase(between.join(f"{{{name}}}" for name in named), **named)


def and_more(items: Sized, shown: int) -> str:
    """What follows the first few of a list."""
    return phrase(" (and {count} more)", count=len(items) - shown) if len(items) > shown else ""


def all_of(names: Iterable[str]) -> str:
    return reduce(lambda first, second: phrase("{first} and {second}", first=first, second=second), names)


def any_of(names: Iterable[str]) -> str:
    return reduce(lambda first, second: phrase("{first} or {second}", first=first, second=second), names)


@cache
def _thai() -> gettext.NullTranslations:
    from babel.messages import mofile, pofile  # few commands need it

    compiled = io.BytesIO()
    with THAI_MESSAGES.open("rb") as source:
        mofile.write_mo(compiled, pofile.read_po(source))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


def translated(text: Any, language: str) -> Any:
    """Anything but a phrase, such as a user's own text, stays as it is."""
    if language != "th" or not isinstance(text, Phrase) or not text:
        return text
    arguments = {name: translated(value, language) for name, value in text.arguments.items()}
    return _formatter.vformat(_thai().gettext(text.template), (), arguments)


def words_in(language: str) -> Callable[[str], str]:
    """Puts English words into the language. `make translations` collects those in a call of anything named `words`."""
    return cache(lambda english: translated(term(english), language))


def recognised(text: str, templates: Iterable[str]) -> str:
    """Plain text as a phrase, if one of the templates could have made it."""
    for template in templates:
        parts = list(_formatter.parse(template))
        if found := re.fullmatch("".join(re.escape(words) + "(.*?)" * bool(name) for words, name, *_ in parts), text):
            return phrase(template, **dict(zip((name for _, name, *_ in parts if name), found.groups(), strict=True)))
    return text


def as_data(text: Any) -> Any:
    """For JSON."""
    if not isinstance(text, Phrase):
        return text
    return {"template": text.template, "arguments": {name: as_data(value) for name, value in text.arguments.items()}}


def from_data(data: Any) -> Any:
    if not isinstance(data, dict):
        return data
    return phrase(data["template"], **{name: from_data(value) for name, value in data["arguments"].items()})
