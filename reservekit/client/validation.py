"""Check a client file's contents against the schema, and say what is wrong in the user's terms."""

import re
from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from reservekit.client.schema.client_file import ClientFile
from reservekit.core import InputError

Schema = TypeVar("Schema", bound=BaseModel)

_MOST_ERRORS = 12

_CURES = {
    "model_type": "give a block of `key: value` lines here",
    "dict_type": "give a block of `key: value` lines here",
    "list_type": "give a list here, each item on a line that starts with a dash",
    "too_short": "give at least one entry",
    "string_too_short": "give some text, or remove the key",
    "string_type": "give text here; put it in quotes if it holds a colon or is yes or no",
    "float_parsing": "give a number, with a decimal point and no separators",
    "float_type": "give a number",
    "int_parsing": "give a whole number",
    "int_from_float": "give a whole number",
    "bool_parsing": "give true or false",
}


def validate(contents: Any, name: str) -> ClientFile:
    """The settings in a parsed client file. `name` is the file's name, for messages."""
    return validate_as(ClientFile, contents, name)


def validate_as(schema: type[Schema], contents: Any, name: str) -> Schema:
    """The settings in any parsed file, checked against its schema."""
    try:
        return schema.model_validate(contents)
    except ValidationError as error:
        lines = list(dict.fromkeys(_describe(fault, contents, name) for fault in error.errors()))
    if len(lines) > _MOST_ERRORS:
        lines[_MOST_ERRORS:] = [f"... and {len(lines) - _MOST_ERRORS} more."]
    raise InputError("\n".join(lines))


def json_schema() -> dict[str, Any]:
    """The JSON Schema with which an editor completes and checks a client file."""
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return dialect | ClientFile.model_json_schema()


def _describe(fault: Mapping[str, Any], contents: Any, name: str) -> str:
    steps = list(fault["loc"])
    if fault["type"] == "missing":
        problem = f'the key "{steps.pop()}" is missing. Add it.'
    elif fault["type"] == "value_error":
        problem = str(fault["ctx"]["error"])
    else:
        cure = _CURES.get(fault["type"]) or fault["msg"].replace("Input should", "it should")
        problem = f"{_shown(fault['input'])} will not do; {cure}."
        problem += _as_percentage(fault)
        if steps[-1:] == ["[key]"] and (ages := re.fullmatch(r"(\d+)-\d+", str(fault["input"]))):
            problem += f" An interval is named by its start: {ages[1]}."
    return f"{', '.join(filter(None, [name, _place(steps, contents)]))}: {problem}"


def _as_percentage(fault: Mapping[str, Any]) -> str:
    """The cure for a number that is out of range, but would not be with a percent sign."""
    value, limits = fault["input"], fault.get("ctx", {})
    most, least = (limits.get(f"{side}e", limits.get(f"{side}t")) for side in "lg")
    if type(value) not in (int, float):
        return ""
    too_high = most is not None and most <= 10 and value / 100 < most
    if too_high or (least is not None and value / 100 > least and least < 0):
        return f" If you mean a percentage, write {value:g}%."
    return ""


def _shown(value: Any) -> str:
    if value is None:
        return "a blank"
    if isinstance(value, Mapping | list):
        return "this block" if isinstance(value, Mapping) else "this list"
    return f'"{str(value)[:60]}"'


def _place(steps: list[Any], contents: Any) -> str:
    """The path to a fault, through the keys that the user really wrote."""
    place = ""
    for step in steps:
        if isinstance(contents, list) and isinstance(step, int):
            place, contents = f"{place}[{step}]", contents[step]
        elif isinstance(contents, Mapping):
            by_name = {str(key): value for key, value in contents.items()}
            if str(step) in by_name:
                place, contents = f"{place}.{step}", by_name[str(step)]
    return place.lstrip(".")
