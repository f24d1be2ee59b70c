"""How the client file names a life table."""

from typing import Self

from pydantic import model_validator

from reservekit.client.schema.data import ListSource
from reservekit.client.schema.fields import Judgment, Text, Whole


class LifeTableChoice(Judgment):
    """A life table: the user's own file, or one of the Society of Actuaries' through `pymort`."""

    shorthand = "file"

    file: ListSource | None = None
    """A list with columns age and either q (the chance of dying in the year) or l (survivors)."""
    pymort: Whole | None = None
    """Or a table's id in the optional package `pymort`, such as 2024 for U.S. males, 1999-2001."""
    name: Text | None = None
    """What the exhibits call the table; by default its file's name or its published name."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        self.one_of("file", "pymort")
        return self
