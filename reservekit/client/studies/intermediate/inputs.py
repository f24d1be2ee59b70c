"""The intermediate study's own settings and files for one segment."""

from reservekit.client.data import SegmentData
from reservekit.client.schema.data import LossSource
from reservekit.client.schema.fields import Judgment
from reservekit.client.schema.intermediate import IntermediateSettings
from reservekit.client.segment import Segment, once
from reservekit.core import InputError, MissingData, Triangle
from reservekit.core.errors import listed
from reservekit.methods import intermediate

_PARTS_TOLERANCE = 0.005


def block(segment: Segment) -> IntermediateSettings:
    """The segment's `intermediate` block, or the defaults."""
    return segment.settings.intermediate or IntermediateSettings()


def read(segment: Segment, source: LossSource, key: str) -> Triangle:
    """A triangle of money named under `intermediate`, on the segment's origins and in its units."""
    with segment.at(f"intermediate.{key}"):
        triangle = segment.data.read(source, reserves=key == "booked")
        if len(other := triangle.origins.symmetric_difference(segment.origins)):
            raise InputError(
                f"{source.path} and the segment's losses do not both have origin {listed(other)}. "
                "Give them for the same origins."
            )
        return triangle


@once
def named_triangle(segment: Segment, key: str) -> Triangle | None:
    """`booked`, `gross_reported` or `ceded_reported`, if there is one."""
    if source := getattr(block(segment), key):
        return read(segment, source, key)
    ceding = segment.settings.reinsurance
    if key == "gross_reported" and ceding and ceding.gross:
        place = f"{segment.place}.reinsurance.gross.data"
        gross = SegmentData(segment.client, ceding.gross.data, segment.files, place)
        return gross.triangle("reported") if gross.has("reported") else None
    schedule = segment.data.schedule_p if key == "booked" else None
    return schedule.booked if schedule else None


@once
def parts(segment: Segment) -> dict[str, Triangle]:
    """The reported losses of each part."""
    if not (sources := block(segment).parts):
        raise MissingData("reported losses for each part of the book (intermediate.parts)")
    found = {name: read(segment, source, f"parts.{name}") for name, source in sources.items()}
    whole = segment.reported.latest
    total = sum((part.latest for part in found.values()), 0 * whole)
    if (off := ~((total - whole).abs() <= _PARTS_TOLERANCE * whole.abs())).any():
        origin = off.idxmax()
        raise InputError(
            f"{segment.place}.intermediate.parts: for {origin} the parts add to "
            f"{total[origin]:,.0f}, but reported losses are {whole[origin]:,.0f}. Give every part."
        )
    return found


def open_counts(segment: Segment) -> Triangle:
    """Claims reported and not closed."""
    return segment.data.triangle("reported_counts") - segment.data.triangle("closed_counts")


@once
def severity_trend(segment: Segment) -> float:
    """The selected yearly trend in severity, or that of paid losses per closed claim."""
    if choice := block(segment).severity_trend:
        return choice.rate
    if not (segment.data.has("paid") and segment.data.has("closed_counts")):
        raise MissingData("closed claim counts or a trend (intermediate.severity_trend)")
    trend = intermediate.paid_severity_trend(segment.paid, segment.data.triangle("closed_counts"))
    if not -0.5 < trend < 0.5:
        raise MissingData(f"a trend (intermediate.severity_trend): the data's is {trend:.0%}")
    return trend


def trend_judgment(segment: Segment) -> tuple[str, str, Judgment | None]:
    """The severity trend, as `Worksheet.judgment` takes it."""
    choice = block(segment).severity_trend
    source = "" if choice else ", that of paid losses per closed claim"
    return "Severity trend", f"{severity_trend(segment):.1%}{source}", choice
