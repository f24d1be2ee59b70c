"""The building blocks of the client file: strict mappings, numbers, origins and files."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from typing import Annotated, Any, ClassVar, Literal, TypeVar, get_args, get_origin

import pandas as pd
from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetJsonSchemaHandler,
    RootModel,
    StringConstraints,
    WithJsonSchema,
    model_validator,
)

from reservekit.core import InputError, Origin, periods
from reservekit.core.errors import suggest
from reservekit.intake.dates import date_readings, has_short_year, is_serial

_PERCENTAGE = r"-?\d+(\.\d+)? ?%"
_WITH_COMMAS = r"-?[1-9]\d{0,2}((,\d{3}){2,}(\.\d+)?|,\d{3}\.\d+)"


def _number(value: Any) -> Any:
    """Accept 65% and 1,234,567. A lone comma (1,050) could be a decimal mark, so is refused."""
    if isinstance(value, bool):
        raise ValueError(f"{str(value).lower()} is not a number. Write a figure such as 1.05.")
    if isinstance(value, str) and re.fullmatch(_PERCENTAGE, value.strip()):
        return float(f"{value.strip().rstrip('% ')}e-2")
    if isinstance(value, str) and re.fullmatch(_WITH_COMMAS, value.strip()):
        return float(value.replace(",", ""))
    return value


def _day(value: Any) -> Any:
    if isinstance(value, date) or re.fullmatch(r"\d{4}-\d\d-\d\d", str(value)):
        return value
    whole = not has_short_year(str(value)) and not is_serial(str(value))
    days = set(date_readings(str(value)).values()) if whole else set()
    if len(days) == 1:
        return days.pop()
    problem = "could have the day or the month first" if days else "is not a date"
    raise ValueError(f'"{value}" {problem}. Write it like 2025-12-31.')


def _as_offered(annotation: Any, value: Any) -> Any:
    """The choice that a word stands for, whatever its capitals; any other value as it is."""
    options = [annotation, *get_args(annotation)] if isinstance(value, str) else []
    words = (word for kind in options if get_origin(kind) is Literal for word in get_args(kind))
    return next((word for word in words if str(word).lower() == value.lower()), value)


def _origin(value: Any) -> Origin:
    start, grain = periods.origin_period(value)
    return periods.origin_label(start, grain) if grain else str(value)


_NUMBER_SCHEMA = WithJsonSchema(
    {"type": ["number", "string"], "pattern": f"^({_PERCENTAGE}|{_WITH_COMMAS})$"}
)

Number = Annotated[float, Field(allow_inf_nan=False), BeforeValidator(_number), _NUMBER_SCHEMA]
Positive = Annotated[Number, Field(gt=0)]
NonNegative = Annotated[Number, Field(ge=0)]
Share = Annotated[Number, Field(ge=0, le=1)]
Level = Annotated[Number, Field(gt=0, lt=1)]
"""A probability, as of a percentile."""
Rate = Annotated[Number, Field(gt=-1, lt=1)]
"""A yearly rate or a change, as 0.05 or 5%. A bare 5 is refused."""
Whole = Annotated[int, BeforeValidator(_number)]
Age = Annotated[Whole, Field(gt=0)]
Count = Annotated[Whole, Field(ge=1)]
Year = Annotated[Whole, Field(ge=1900, le=2200)]
Day = Annotated[date, BeforeValidator(_day)]
Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
OriginLabel = Annotated[Origin, BeforeValidator(_origin)]


class Settings(BaseModel):
    """A mapping in the client file. An unknown key is refused, and a key left blank is absent."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        coerce_numbers_to_str=True,
        use_attribute_docstrings=True,
        defer_build=True,
    )

    shorthand: ClassVar[str] = ""
    """The key that a bare value stands for, as a path stands for `{path: ...}`."""

    @classmethod
    def expand(cls, value: Any) -> Any:
        """The mapping that a bare value stands for."""
        return {cls.shorthand: value} if cls.shorthand else value

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: Any) -> Any:
        if not isinstance(given, Mapping | BaseModel):
            given = cls.expand(given)
        if not isinstance(given, Mapping):
            return given
        known = {field.alias or name: field for name, field in cls.model_fields.items()}
        for key in given:
            if key not in known:
                raise ValueError(f'unknown key "{key}". {suggest(key, known)}')
        stated = {key: value for key, value in given.items() if value is not None}
        return {key: _as_offered(known[key].annotation, value) for key, value in stated.items()}

    @classmethod
    def __get_pydantic_json_schema__(cls, core_schema: Any, handler: GetJsonSchemaHandler) -> Any:
        schema = handler(core_schema)
        if cls.shorthand:
            handler.resolve_ref_schema(schema)["type"] = ["object", "string", "number"]
        return schema

    def given(self, key: str) -> bool:
        """Whether the client file states this key, as opposed to leaving it at its default."""
        return key in self.model_fields_set

    def one_of(self, *keys: str, required: bool = True) -> None:
        """Refuse settings that state several of these keys, or none if one is required."""
        stated = [key for key in keys if self.given(key)]
        if len(stated) > 1 or (required and not stated):
            raise ValueError(f"give {'exactly' if required else 'only'} one of: {', '.join(keys)}.")


class Judgment(Settings):
    """Settings that are the actuary's choice, and so are printed with a reason."""

    reason: Text | None = None
    """Why; printed in the report beside the choice."""


class FileSource(Settings):
    """A file that the study reads. Every file named this way is hashed and archived with a run."""

    shorthand = "path"

    path: Text
    """The file, relative to the client file's folder."""


def _span(key: str) -> tuple[float, float]:
    """The first months of the first and last origin that a key names."""
    if key == "all":
        return float("-inf"), float("inf")
    years = re.fullmatch(r"(\d{4}) ?[-–] ?(\d{4})", key)
    first, _, last = key.partition(" to ")
    ends = years.groups() if years else (first, last or first)
    start, stop = (periods.origin_period(end)[0] for end in ends)
    if stop < start:
        raise ValueError(f'"{key}" runs backwards. Put the older origin first.')
    return start, stop


def _origin_key(key: str) -> str:
    _span(key)
    return key


OriginKey = Annotated[str, BeforeValidator(str), AfterValidator(_origin_key)]
"""An origin (2024), a range (2019-2021, "2023Q1 to 2023Q4"), or `all` for those not named."""

Value = TypeVar("Value")


def spread(by_key: Mapping[str, Value], origins: Iterable[Origin]) -> dict[Origin, Value]:
    """The value that each origin is given by keys of the kind `OriginKey`."""
    starts = {origin: periods.origin_period(origin)[0] for origin in origins}
    named: dict[Origin, Value] = {}
    for key, value in by_key.items():
        if key == "all":
            continue
        first, last = _span(key)
        if first not in starts.values() or last not in starts.values():
            have = f"{min(starts, key=starts.__getitem__)} to {max(starts, key=starts.__getitem__)}"
            raise InputError(
                f'"{key}" is not among the origins, which run from {have}. Correct it.'
            )
        for origin in (origin for origin, start in starts.items() if first <= start <= last):
            if origin in named:
                raise InputError(f'"{key}" names origin {origin} a second time. Name it once.')
            named[origin] = value
    rest = dict.fromkeys(starts, by_key["all"]) if "all" in by_key else {}
    return rest | named


class ByOrigin(RootModel[dict[OriginKey, Number]]):
    """One number for every origin, or a mapping from origins, ranges and `all` to numbers."""

    model_config = ConfigDict(frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _one_for_all(cls, given: Any) -> Any:
        return given if isinstance(given, Mapping | BaseModel) else {"all": given}

    @classmethod
    def __get_pydantic_json_schema__(cls, core_schema: Any, handler: GetJsonSchemaHandler) -> Any:
        schema = handler(core_schema)
        handler.resolve_ref_schema(schema)["type"] = ["object", "string", "number"]
        return schema

    def on(self, origins: pd.Index) -> pd.Series:
        """The number for each origin; missing where none is given."""
        values = spread(self.root, origins)
        return pd.Series([values.get(origin) for origin in origins], origins, dtype=float)


def files_in(settings: object) -> Iterator[FileSource]:
    """Every file that some settings name, at any depth."""
    if isinstance(settings, FileSource):
        yield settings
    if isinstance(settings, BaseModel):
        settings = vars(settings)
    if isinstance(settings, Mapping):
        settings = list(settings.values())
    if isinstance(settings, list | tuple):
        for item in settings:
            yield from files_in(item)
