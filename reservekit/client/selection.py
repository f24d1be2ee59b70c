"""A segment's selected ultimates: its indications, weighted or overridden as the file says."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from reservekit.client.schema.fields import Judgment, spread
from reservekit.client.schema.weights import BlendChoice
from reservekit.client.segment import Segment, once
from reservekit.core import Estimate, InputError, MissingData, NotEstimable
from reservekit.core.errors import suggest
from reservekit.methods.basic import Blend, blend, reserve_summary
from reservekit.methods.basic.origins import OriginNote


def has_losses(segment: Segment) -> bool:
    """Whether a segment has losses by origin, and so a selection."""
    return bool(segment.losses) or segment.data.has("case")


def case_only(segment: Segment) -> bool:
    """Whether case reserves are all that is known by origin, so that no ultimate can be."""
    return not segment.losses and segment.data.has("case")


@once
def selection(segment: Segment) -> Blend:
    """The selected ultimates. Any study's indication may have weight.

    With case reserves only, the indications are of the unpaid. Their blend is the column `unpaid`,
    and the ultimate is missing.
    """
    default = [f"{measure}_development" for measure in segment.losses]
    labels = {name: indication.label for name, indication in segment.indications.items()}
    choice = segment.selections
    if not case_only(segment):
        return select(segment, choice, "selections", segment.indication, labels, default)

    for key in [key for key, own in choice.origins.items() if own.ultimate is not None]:
        raise InputError(
            f"{segment.place}.selections.origins.{key}: without paid losses, a typed ultimate "
            'gives no unpaid. Give data.paid, or "weights".'
        )

    def unpaid(name: str) -> Estimate:
        own = segment.indication(name)
        if "unpaid" not in own.by_origin:
            raise MissingData("paid losses (data.paid)")
        return Estimate(own.by_origin.assign(ultimate=own.by_origin["unpaid"]), own.notes)

    chosen = select(segment, choice, "selections", unpaid, labels, default)
    return replace(
        chosen, by_origin=chosen.by_origin.assign(unpaid=chosen.ultimate, ultimate=np.nan)
    )


def selected_amounts(segment: Segment) -> pd.Series:
    """What the selection chooses by origin: the ultimate, or with case reserves only the unpaid."""
    return selection(segment).by_origin["unpaid" if case_only(segment) else "ultimate"]


@once
def reserves(segment: Segment) -> pd.DataFrame:
    """By origin: premium, paid, case, reported, ibnr, and the selected ultimate and unpaid."""
    latest = segment.data.latest
    table = reserve_summary(
        selection(segment).ultimate,
        paid=latest["paid"],
        reported=latest["reported"],
        premium=segment.premium if segment.data.has("premium") else None,
    )
    if case_only(segment):
        unpaid = selected_amounts(segment)
        table = table.assign(unpaid=unpaid, ibnr=unpaid - latest["case"])
    return table.assign(case=latest["case"])


def select(
    segment: Segment,
    choice: BlendChoice,
    key: str,
    estimate: Callable[[str], Estimate],
    labels: Mapping[str, str],
    default: list[str],
) -> Blend:
    """Blend the estimates that `choice` weights; without weights, the `default` ones equally."""
    named = choice.named_indications()
    ultimates, notes = {}, []
    for name in dict.fromkeys([*default, *named]):
        with segment.at(f"{key}.{named.get(name, 'weights')}"):
            if name not in labels:
                raise InputError(f'unknown indication "{name}". {suggest(name, labels)}')
            ultimates[name], why = _ultimates(estimate, name, segment.origins)
        notes.append((name, why))

    with segment.at(f"{key}.origins"):
        special = spread(choice.origins, segment.origins)
    if not (choice.weights or default or len(special) == len(segment.origins)):
        raise InputError(
            f"{segment.place}.{key}: without paid or reported losses there is no default "
            'selection. Give "weights".'
        )
    general = choice.weights or dict.fromkeys(default, 1 / max(len(default), 1))
    rows = [special[o].weights or {} if o in special else general for o in segment.origins]
    weights = pd.DataFrame(rows, segment.origins, list(ultimates), dtype=float).fillna(0.0)
    typed = {origin: own.ultimate for origin, own in special.items() if own.ultimate is not None}
    indications = pd.DataFrame(ultimates or {"typed": np.nan}, segment.origins)
    blended = blend(indications.rename(columns=labels), weights.rename(columns=labels), typed=typed)

    # A weighted method's cautions bear on the selection; those of the others do not.
    own = [f"{labels[name]}: {n}" for name, why in notes for n in why if _bears(n, weights[name])]
    return replace(blended, notes=(*blended.notes, *own))


def _bears(note: str, weights: pd.Series) -> bool:
    return bool((weights.reindex(note.origins) if isinstance(note, OriginNote) else weights).any())


def _ultimates(
    estimate: Callable[[str], Estimate], name: str, origins: pd.Index
) -> tuple[pd.Series, tuple[str, ...]]:
    try:
        result = estimate(name)
    except MissingData as lack:
        raise InputError(f"{name} needs {lack.needs}. Give that, or remove its weight.") from None
    except NotEstimable as refusal:
        return pd.Series(np.nan, origins), (str(refusal),)
    return result.ultimate.reindex(origins), result.notes


def compare(segment: Segment, names: Iterable[str]) -> pd.DataFrame:
    """Ultimates by origin under each label: of these indications, and of any that has weight."""
    table = {}
    for name in dict.fromkeys([*names, *segment.selections.named_indications()]):
        try:
            table[segment.indications[name].label] = segment.indication(name).ultimate
        except NotEstimable:
            continue
    return pd.DataFrame(table, segment.origins).dropna(axis=1, how="all")


def selection_judgments(
    choice: BlendChoice, blended: Blend, subject: str
) -> Iterator[tuple[str, str, Judgment | str | None]]:
    """Each choice of a selection as its subject, the choice in words, and what gives its reason."""
    origins = blended.by_origin.index
    keys = spread({key: key for key in choice.origins}, origins)
    if rest := [origin for origin in origins if origin not in keys]:
        stated = choice if choice.weights or choice.reason else None
        yield subject, _in_words(blended.weights.loc[rest[0]]), stated
    for origin_key, own in choice.origins.items():
        for origin in [origin for origin, named in keys.items() if named == origin_key][:1]:
            typed = own.ultimate is not None
            words = (
                f"Typed: {own.ultimate:,.15g}" if typed else _in_words(blended.weights.loc[origin])
            )
            yield f"{subject}, {origin_key}", words, own


def _in_words(weights: pd.Series) -> str:
    return "; ".join(f"{name} {100 * share:.3g}%" for name, share in weights.items() if share)
