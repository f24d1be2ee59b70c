"""A segment: its data, its indications and the selection made from them."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import AbstractContextManager
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

import pandas as pd

from reservekit.client.data import SegmentData
from reservekit.client.files import Files
from reservekit.client.schema.client_file import ClientFile
from reservekit.client.schema.data import Measure
from reservekit.client.study import Indication, Study
from reservekit.core import Estimate, InputError, Triangle
from reservekit.core.errors import located, suggest

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class Segment:
    """One book of business of a client. Asking for data that it lacks raises `MissingData`."""

    def __init__(
        self,
        client: ClientFile,
        position: int,
        files: Files,
        file_name: str,
        indications: Mapping[str, Indication],
        studies: Iterable[Study] = (),
    ) -> None:
        self.client = client
        self.settings = client.segments[position]
        self.name = self.settings.name
        self.selections = self.settings.selections
        self.files = files
        self.place = f"{file_name}, segments[{position}]"
        self.data = SegmentData(client, self.settings.data, files, f"{self.place}.data")
        self.rounding = client.rounding.rules()
        self.indications = indications
        self.studies = tuple(studies)
        self._results: dict[Hashable, Any] = {}

    @property
    def paid(self) -> Triangle:
        """Cumulative paid losses."""
        return self.data.triangle("paid")

    @property
    def reported(self) -> Triangle:
        """Cumulative reported losses: paid plus case."""
        return self.data.triangle("reported")

    @property
    def premium(self) -> pd.Series:
        """Earned premium by origin."""
        return self.data.base("premium")

    @property
    def exposure(self) -> pd.Series:
        """Exposure by origin."""
        return self.data.base("exposure")

    @property
    def origins(self) -> pd.Index:
        """Every origin for which there are losses, oldest first."""
        return self.data.origins

    @property
    def losses(self) -> tuple[Measure, ...]:
        """Which of paid and reported losses the segment has."""
        both: tuple[Measure, ...] = ("paid", "reported")
        return tuple(filter(self.data.has, both))

    def indication(self, name: str) -> Estimate:
        """The estimate of any study's method, by the name that `weights` knows it by."""
        if name not in self.indications:
            raise InputError(f'unknown indication "{name}". {suggest(name, self.indications)}')
        return _indication(self, name)

    def at(self, key: str) -> AbstractContextManager[None]:
        """A block whose refusals name this key of the segment, such as "selections.paid"."""
        return located(f"{self.place}.{key}")

    def __repr__(self) -> str:
        return f"Segment({self.name!r})"


_UNDER_WAY = object()


def once(
    function: Callable[Concatenate[Segment, Arguments], Result],
) -> Callable[Concatenate[Segment, Arguments], Result]:
    """Compute a function of a segment once. Callers share the result, so must not change it."""

    @wraps(function)
    def remembered(
        segment: Segment, /, *arguments: Arguments.args, **options: Arguments.kwargs
    ) -> Result:
        key, results = (function, arguments, tuple(options.items())), segment._results
        if key not in results:
            results[key] = _UNDER_WAY
            try:
                results[key] = function(segment, *arguments, **options)
            except BaseException:
                del results[key]
                raise
        elif results[key] is _UNDER_WAY:
            raise InputError(
                "the selection rests on an indication that itself rests on the selection. "
                "Give that indication no weight."
            )
        return results[key]

    return remembered


@once
def _indication(segment: Segment, name: str) -> Estimate:
    return segment.indications[name].estimate(segment)
