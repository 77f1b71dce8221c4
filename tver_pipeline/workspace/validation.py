"""Checks YAML against a pydantic model, and tells each fault with its line and the nearest valid key."""

from collections.abc import Mapping
from datetime import date
from typing import Annotated, Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, StringConstraints, ValidationError

from methodologies.messages.findings import DataError, cell_text, did_you_mean
from methodologies.messages.language import phrase
from tver_pipeline.notation.dates import common_year, read_date
from tver_pipeline.notation.numbers import read_number
from tver_pipeline.workspace.document import CHOOSE, Path, YamlDocument

Model = TypeVar("Model", bound=BaseModel)
_BOUNDS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}


def _day(text: Any) -> date:
    found = read_date(text, range(2020, 2040)) if isinstance(text, str) else None
    if found is None or found.precision != "day" or found.from_serial:
        raise ValueError(phrase("{text} is not a date; write it like 2024-06-30", text=text))
    return found.time.date()


def _number(text: Any) -> float:
    value = read_number(text) if isinstance(text, str) else None
    if value is None:
        raise ValueError(
            phrase("{text} is not a number; write it like 0.4682, with no unit or % sign", text=text or cell_text(None))
        )
    return value


def _year(text: Any) -> int:
    if not (isinstance(text, str) and text.isdecimal() and len(text) == 4):
        raise ValueError(phrase("{text} is not a year", text=text))
    return common_year(int(text))


def one_or_many(given: Any) -> Any:
    return [given] if isinstance(given, str) else given


Day = Annotated[date, BeforeValidator(_day)]
Number = Annotated[float, BeforeValidator(_number)]
Year = Annotated[int, BeforeValidator(_year)]
Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=2000)]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def validated(model: type[Model], data: Any, document: YamlDocument, examples: Mapping[str, str]) -> Model:
    """`examples` shows how to write a key. Raises DataError with all the document's faults."""
    try:
        return model.model_validate(data)
    except ValidationError as invalid:
        for error in (error for error in invalid.errors() if error["input"] != CHOOSE):  # that one is told already
            path = tuple(part for part in error["loc"] if part != "[key]")
            key = next((part for part in reversed(path) if isinstance(part, str)), "")
            example = next(
                (examples[part] for part in reversed(path) if isinstance(part, str) and part in examples), ""
            )
            rule, arguments = _told(error, key, model, path)
            advice = phrase("Write it like: {example}", example=example) if example else ""
            document.fault(path, rule, **{"key": key, "advice": advice, **arguments})
        raise DataError(*document.findings) from None


def _told(error: Any, key: str, model: type[BaseModel], path: Path) -> tuple[str, dict[str, Any]]:
    """One of pydantic's errors as a rule and its arguments."""
    context = error.get("ctx", {})
    match error["type"]:
        case "extra_forbidden":
            keys = _keys_beside(model, path)
            return "invalid-setting/key", {"hint": did_you_mean(key, keys), "choices": ", ".join(keys)}
        case "missing":
            return "invalid-setting/missing", {}
        case "too_long":
            return "invalid-setting/too-long", {"limit": context["max_length"]}
        case "literal_error":
            choices = [choice.strip("',") for choice in context["expected"].split() if choice != "or"]
            hint = did_you_mean(given := str(error["input"]), choices)
            return "invalid-setting/choice", {"given": given, "hint": hint, "choices": ", ".join(choices)}
        case "value_error":
            return "invalid-setting", {"reason": context["error"].args[0]}
    if bound := next((f"{sign} {context[name]}" for name, sign in _BOUNDS.items() if name in context), None):
        return "invalid-setting/bound", {"bound": bound}
    return "invalid-setting/form", {}


def _keys_beside(model: type[BaseModel], path: Path) -> list[str]:
    """Those of the mapping that holds the path's last key."""

    def follow(annotation: Any, rest: Path) -> list[str]:
        if isinstance(annotation, type) and issubclass(annotation, BaseModel):
            fields = {field.alias or name: field for name, field in annotation.model_fields.items()}
            return follow(fields[str(rest[0])].annotation, rest[1:]) if rest[1:] else list(fields)
        rest = rest[1:] if get_origin(annotation) in (dict, list) else rest  # past the item's own key
        return [key for argument in get_args(annotation) for key in follow(argument, rest)]

    return follow(model, path)
