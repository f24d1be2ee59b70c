"""The life table that a setting names."""

import warnings
from pathlib import PurePath

from reservekit.client.files import Files
from reservekit.client.reading import read_list
from reservekit.client.schema.life_tables import LifeTableChoice
from reservekit.core import InputError
from reservekit.methods.lifetime import LifeTable

_MORTALITY = ("mortality", "life table", "cso")
"""Words in the kinds of table that hold rates of death; `pymort` has lapses and much else too."""


def read_life_table(files: Files, choice: LifeTableChoice) -> LifeTable:
    """The table from the user's file or from `pymort`, closed at its last age."""
    if choice.file is None:
        return _published(choice.pymort or 0, choice.name)
    columns = dict.fromkeys(("age", "q", "l"), "number")
    table = read_list(files, choice.file, columns, ("q", "l")).set_index("age")
    name = choice.name or PurePath(choice.file.path).name
    if "q" in table:
        return LifeTable.from_rates(name, table["q"])
    if "l" in table:
        return LifeTable.from_survivors(name, table["l"])
    raise InputError(
        f'{choice.file.path} has no column "q" or "l". Name one so, or give its heading: '
        "columns: {q: HEADING}."
    )


def _published(table_id: int, name: str | None) -> LifeTable:
    try:
        from pymort import MortXML
    except ImportError:
        raise InputError(
            'a table id needs the package pymort. Run: pip install "reservekit[mortality]", or '
            'give your own table under "file".'
        ) from None
    try:
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            published = MortXML.from_id(table_id)
    except FileNotFoundError:
        raise InputError(f"pymort has no table {table_id}. Correct the id.") from None
    about, rates = published.ContentClassification, published.Tables[0].Values["vals"]
    of_deaths = any(word in about.ContentType.casefold() for word in _MORTALITY)
    if not of_deaths or len(published.Tables) > 1 or list(rates.index.names) != ["Age"]:
        raise InputError(
            f'pymort table {table_id}, "{about.TableName}", is not one rate of death for '
            "each age. Choose an aggregate mortality table."
        )
    return LifeTable.from_rates(name or f"{about.TableName} (table {table_id})", rates)
