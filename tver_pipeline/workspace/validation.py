"""Checks YAML against a pydantic model, and tells each fault with its line and the nearest valid key."""

from collections.abc import Mapping
from datetime import date
from typing import Annotated, Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, StringConstraints, ValidationError

from methodologies.findings import DataError, did_you_mean
from tver_pipeline.notation.dates import common_year, read_date
from tver_pipeline.notation.numbers import read_number
from tver_pipeline.workspace.document import CHOOSE, Document, Path

Model = TypeVar("Model", bound=BaseModel)


def _day(text: Any) -> date:
    found = read_date(text, range(2020, 2040)) if isinstance(text, str) else None
    if found is None or found.precision != "day" or found.from_serial:
        raise ValueError(f"{text} is not a date; write it like 2024-06-30")
    return found.time.date()


def _number(text: Any) -> float:
    value = read_number(text) if isinstance(text, str) else None
    if value is None:
        raise ValueError(f"{text or 'nothing'} is not a number; write it like 0.4682, with no unit or % sign")
    return value


def _year(text: Any) -> int:
    if not (isinstance(text, str) and text.isdecimal() and len(text) == 4):
        raise ValueError(f"{text} is not a year")
    return common_year(int(text))


def one_or_many(given: Any) -> Any:
    return [given] if isinstance(given, str) else given


Day = Annotated[date, BeforeValidator(_day)]
Number = Annotated[float, BeforeValidator(_number)]
Year = Annotated[int, BeforeValidator(_year)]
Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=2000)]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def validated(model: type[Model], data: Any, document: Document, examples: Mapping[str, str]) -> Model:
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
            cure = f"Write it like: {example}" if example else ""
            if error["type"] == "extra_forbidden":
                keys = _keys_beside(model, path)
                message, cure = (
                    f"unknown key `{key}`{did_you_mean(key, keys)}",
                    f"The keys here are: {', '.join(keys)}.",
                )
            elif error["type"] == "missing":
                message, cure = f"`{key}` is missing", cure or "Add it."
            elif error["type"] in ("model_type", "dict_type", "list_type", "string_type"):
                message = f"`{key}` is not written in the form that it needs"
            elif error["type"] == "too_long":
                message, cure = f"`{key}` is over the limit of {error['ctx']['max_length']:,} items", "Join some."
            elif error["type"] == "literal_error":
                choices = [choice.strip("',") for choice in error["ctx"]["expected"].split() if choice != "or"]
                message = f"`{key}` cannot be {error['input']}{did_you_mean(str(error['input']), choices)}"
                cure = f"Choose from: {', '.join(choices)}."
            else:
                message = error["msg"].removeprefix("Value error, ")
            document.fault(path, "invalid-setting", message, cure)
        raise DataError(*document.findings) from None


def _keys_beside(model: type[BaseModel], path: Path) -> list[str]:
    """Those of the mapping that holds the path's last key."""

    def follow(annotation: Any, rest: Path) -> list[str]:
        if isinstance(annotation, type) and issubclass(annotation, BaseModel):
            fields = {field.alias or name: field for name, field in annotation.model_fields.items()}
            return follow(fields[str(rest[0])].annotation, rest[1:]) if rest[1:] else list(fields)
        rest = rest[1:] if get_origin(annotation) in (dict, list) else rest  # past the item's own key
        return [key for argument in get_args(annotation) for key in follow(argument, rest)]

    return follow(model, path)
