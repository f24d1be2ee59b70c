"""A mass tort's events and policies, read from its lists and simulated."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import pandas as pd

from reservekit.client.files import Files
from reservekit.client.lists import with_whole_years
from reservekit.client.reading import read_list
from reservekit.client.schema.mass_torts import PolicyModelChoice
from reservekit.client.schema.uncertainty import UncertaintySettings
from reservekit.core import InputError
from reservekit.core.errors import located, suggest
from reservekit.methods.mass_torts import Event, Policy, PolicyLosses, policy_event_model

_EVENT = ("cv", "probability", "win", "expense_ratio", "count")
_POLICY = ("attachment", "limit", "aggregate", "share", "ceded")
_ANSWERS = {"yes": True, "true": True, "no": False, "false": False}
_MOST_EVENTS = 1_000


@dataclass(frozen=True, eq=False)
class Model:
    """The policy model of one exposure. If it is `net`, each policy's ceded share is removed."""

    choice: PolicyModelChoice
    shared: UncertaintySettings
    files: Files
    place: str
    net: bool

    @cached_property
    def events(self) -> list[Event]:
        """The events in the file's order, in which they use up aggregates."""
        years = ("first_year", "last_year")
        kinds = {"insured": "text"} | dict.fromkeys((*years, "cost", *_EVENT), "number")
        with located(f"{self.place}.events"):
            table = read_list(self.files, self.choice.events, kinds, _EVENT)
            table = _tidy(table, *years)
        found = []
        for row, given in _rows(table):
            with located(f"{self.place}.events, row {row}"):
                if given.get("count", 0) > _MOST_EVENTS:
                    raise InputError(f"count is over {_MOST_EVENTS:,}. Split the row.")
                if given.get("expense_ratio", 0) > 5:
                    raise InputError("write expense_ratio as a share of cost, such as 0.3.")
                found.append(Event(**given))
        return found

    @cached_property
    def policies(self) -> list[Policy]:
        """The policies, with the share that the client bears."""
        words = dict.fromkeys(("insured", "expenses", "drop_down"), "text")
        kinds = words | dict.fromkeys(("year", *_POLICY), "number")
        with located(f"{self.place}.policies"):
            optional = (*_POLICY, "expenses", "drop_down")
            table = read_list(self.files, self.choice.policies, kinds, optional)
            table = _tidy(table, "year")
            insureds = set(table["insured"])
            for name in (event.insured for event in self.events if event.insured not in insureds):
                raise InputError(f'"{name}" has events but no policy. {suggest(name, insureds)}')
        found = []
        for row, given in _rows(table):
            with located(f"{self.place}.policies, row {row}"):
                found.append(self._policy(given))
        return found

    def _policy(self, given: dict[str, Any]) -> Policy:
        if "expenses" not in given and any(
            event.expense_ratio for event in self.events if event.insured == given["insured"]
        ):
            raise InputError("its events have expenses. Set expenses: inside, outside or excluded.")
        ceded = given.pop("ceded", math.nan if self.net else 0.0)
        if not 0 <= ceded <= 1:
            raise InputError("give the share ceded, from 0 to 1. A net reserve needs it.")
        if (drops := _ANSWERS.get(given.get("drop_down", "no").lower())) is None:
            raise InputError(f'drop_down is "{given["drop_down"]}". Write yes or no.')
        given |= {"drop_down": drops, "expenses": given.get("expenses", "excluded").lower()}
        unknown: dict[str, Any] = {"attachment": math.nan, "limit": math.nan}
        policy = Policy(**unknown | given)
        return replace(policy, share=policy.share * (1 - ceded * self.net))

    @property
    def idle_insureds(self) -> list[str]:
        """Those with a policy and no event, which may be misspelt."""
        return sorted({p.insured for p in self.policies} - {e.insured for e in self.events})

    @cached_property
    def losses(self) -> PolicyLosses:
        """The ultimate loss and expense of each policy in each trial."""
        return self._run(self.events, self.policies)

    def scenarios(self) -> Iterator[tuple[str, PolicyLosses]]:
        """The named scenarios, then unknown terms at the lightest and heaviest that are stated."""
        for name, own in self.choice.scenarios.items():
            events = [
                replace(e, cost=e.cost * own.cost, win=e.win if own.win is None else own.win)
                for e in self.events
            ]
            yield name, self._run(events, self.policies)
        if any(policy.incomplete for policy in self.policies):
            terms = pd.DataFrame(self.policies)[["attachment", "limit"]]
            for word, attachment, limit in (("lightest", "max", "min"), ("heaviest", "min", "max")):
                filled = terms.fillna(terms.agg({"attachment": attachment, "limit": limit}))
                pairs = zip(self.policies, filled.to_dict("records"), strict=True)
                policies = [replace(policy, **known) for policy, known in pairs]
                yield f"Unknown terms at their {word}", self._run(self.events, policies)

    def _run(self, events: list[Event], policies: list[Policy]) -> PolicyLosses:
        with located(self.place):
            return policy_event_model(
                events,
                policies,
                simulations=self.shared.simulations,
                seed=self.shared.seed,
                weights=self.choice.year_weights,
                draw_wins=self.choice.wins == "draw",
                parameter_cv=self.choice.parameter_cv,
            )


def _tidy(table: pd.DataFrame, *years: str) -> pd.DataFrame:
    """Whole years, and names whose spacing cannot part a policy from its events."""
    table = with_whole_years(table, *years)
    return table.assign(insured=table["insured"].str.split().str.join(" "))


def _rows(table: pd.DataFrame) -> Iterator[tuple[int, dict[str, Any]]]:
    """Each row's number, and the cells that are not empty."""
    for row, cells in table.to_dict("index").items():
        yield row, {name: cell for name, cell in cells.items() if not pd.isna(cell)}
