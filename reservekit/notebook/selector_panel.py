"""The factor selector's widgets."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from html import escape
from typing import Any

import ipywidgets as w
import pandas as pd

from reservekit.client.patterns import Development, average_of, development
from reservekit.client.selection import reserves
from reservekit.core import InputError, NotEstimable
from reservekit.exhibits import FACTOR
from reservekit.methods import basic
from reservekit.methods.basic.averages import STANDARD_AVERAGES
from reservekit.notebook.trial import Trial

_STYLE = """<style>
.rk-grid .jupyter-button { margin: 0; padding: 0; height: 22px; line-height: 22px; width: auto;
  background: none; box-shadow: none !important; font-variant-numeric: tabular-nums; }
.rk-grid .jupyter-button:hover { outline: 1px solid #7fa7cf; outline-offset: -1px; }
.rk-grid .rk-ratio.mod-active { text-decoration: line-through; background: #f2c29c; color: #000; }
.rk-grid .rk-average.mod-active { font-weight: 700; background: #d9e4f0; color: #000; }
.rk-grid .widget-label { margin: 0; height: 22px; line-height: 22px; justify-content: center; }
.rk-grid .widget-label.rk-stub { justify-content: start; }
.rk-grid .rk-head { font-weight: 700; border-bottom: 1px solid; }
.rk-grid .widget-text { margin: 0; width: auto; }
.rk-grid input { text-align: center; font-weight: 700; padding: 0 !important; }
</style>"""
_HELP = (
    "Click a ratio to leave it out, or an average to select it for that age; click again to undo. "
    "Or type over a selected factor."
)


class Panel:
    """A tab of factors for paid and for reported losses, the reserve, and a button to save."""

    def __init__(self, trial: Trial, money: Callable[[float], str]) -> None:
        self._trial, self._money = trial, money
        self._refreshers: list[Callable[[], None]] = []
        self._refreshing = False
        self.reserve, self.message = w.HTML(), w.HTML()
        self.reason = w.Text(placeholder="Reason for the change", layout={"width": "28em"})
        self.save = w.Button(description="Save to client file", layout={"width": "auto"})
        undo = w.Button(description="Undo all")
        self.save.on_click(lambda _: self._act(self._save))
        undo.on_click(lambda _: self._act(trial.undo))
        self.reason.observe(lambda _: self._show(), "value")
        self.cells: dict[tuple[str, Any, int], Any] = {}
        """Each control by measure, row and age."""
        grids = {}
        for measure in trial.segment.losses:
            with suppress(NotEstimable):
                own = development(trial.segment, measure)
                if not own.choice.benchmark and len(own.history.ages) > 1:
                    grids[measure.capitalize()] = self._grid(measure, own)
        tabs = w.Tab(list(grids.values()), titles=list(grids))
        controls = w.HBox([self.reason, self.save, undo])
        parts = [w.HTML(_STYLE + _HELP), tabs, self.reserve, controls, self.message]
        self.widget = (
            w.VBox(parts) if grids else w.Label("There are no link ratios to select from.")
        )
        self.widget.add_class("tex2jax_ignore").add_class("mathjax_ignore")
        self._act(lambda: None)

    def _grid(self, measure: str, own: Development) -> Any:
        ages, ratios = own.history.ages[:-1], own.history.link_ratios().dropna(how="all")
        chosen = [average_of(own.choice, p) for p in (None, *own.choice.factors.values())]
        averages = {average.label: average for average in (*STANDARD_AVERAGES[:7], *chosen)}
        spans = [f"{a}–{b}" for a, b in zip(ages, own.history.ages[1:], strict=True)]
        items = [_label("Origin", "rk-head", "rk-stub"), *(_label(s, "rk-head") for s in spans)]

        def row(key: Any, make: Callable[[int], Any], act: Callable[[int, Any], None]) -> None:
            items.append(_label(str(key), "rk-stub"))
            for age in ages:
                items.append(cell := self.cells.setdefault((measure, key, age), make(age)))
                cell.observe(lambda e, age=age: self._act(partial(act, age, e["new"])), "value")

        def ratio(origin: Any, age: int) -> Any:
            value = FACTOR(ratios.at[origin, age])
            return w.ToggleButton(description=value).add_class("rk-ratio") if value else _label("")

        def choose(average: basic.Average, age: int, on: bool) -> None:
            is_own = average == average_of(own.choice)
            self._trial.pick(measure, age, average if on and not is_own else None)

        for origin in ratios.index.tolist():
            row(origin, partial(ratio, origin), partial(self._trial.exclude, measure, origin))
        items += [_label("Averages", "rk-head", "rk-stub"), *(_label("", "rk-head") for _ in ages)]
        for label, average in averages.items():
            row(label, lambda _: w.ToggleButton().add_class("rk-average"), partial(choose, average))
        row("Selected", lambda _: w.Text(continuous_update=False), partial(self._type, measure))
        row("To ultimate", lambda _: _label(""), lambda *_: None)
        self._refreshers.append(partial(self._refresh, measure, list(averages.values())))
        columns = f"max-content repeat({len(ages)}, 4.6em)"
        layout = {"grid_template_columns": columns, "grid_gap": "1px 4px", "overflow": "auto"}
        return w.GridBox(items, layout=layout).add_class("rk-grid")

    def _type(self, measure: str, age: int, typed: str) -> None:
        try:
            factor = float(typed) if typed.strip() else None
        except ValueError:
            raise InputError(f'"{typed}" is not a factor. Type a number such as 1.05.') from None
        self._trial.pick(measure, age, factor)

    def _refresh(self, measure: str, averages: list[basic.Average]) -> None:
        own = development(self._trial.segment, measure)
        triangle, excluded = own.history, own.exclusions
        rules = [e for e in excluded if e.origin is None or e.age is None or e.valuation]
        struck, fixed = (basic.excluded_ratios(triangle, some) for some in (excluded, rules))
        table = basic.link_ratio_averages(
            triangle, averages, exclude=excluded, rounding=own.selected.rounding
        )
        sources = dict(zip(triangle.ages, own.untailed.sources, strict=False))
        for (owner, key, age), cell in self.cells.items():
            if owner != measure:
                continue
            if key in table.index:
                cell.description, cell.value = FACTOR(table.at[key, age]), sources[age] == key
            elif key in ("Selected", "To ultimate"):
                shown = own.selected.factors if key == "Selected" else own.selected.cdf
                cell.value = FACTOR(shown[age])
            elif isinstance(cell, w.ToggleButton):
                cell.value, cell.disabled = bool(struck.at[key, age]), bool(fixed.at[key, age])
                cell.tooltip = "Left out by a wider rule in the client file" * cell.disabled

    def _save(self) -> str:
        file = self._trial.save(self.reason.value)
        self.reason.value = ""
        return f"Saved in {file.name}. Run all cells again to bring the exhibits up to date."

    def _act(self, action: Callable[[], str | None]) -> None:
        """Do what a control asks, then make every control show the trial as it stands."""
        if self._refreshing:
            return
        self._refreshing = True
        try:
            try:
                said = action() or ""
            except InputError as refusal:
                said = str(refusal)
            for refresh in self._refreshers:
                refresh()
            self._show(said)
        finally:
            self._refreshing = False

    def _show(self, said: str = "") -> None:
        trial, money = self._trial, self._money
        figure = "unpaid" if trial.segment.data.has("paid") else "ultimate"
        before, now = (reserves(s)[figure].sum(skipna=False) for s in (trial.start, trial.segment))
        words = f"<b>Selected {figure}: {escape(money(now))}</b>"
        if trial.is_changed and pd.notna(now - before):
            side = "less" if now < before else "more"
            words += escape(f", {money(abs(now - before))} {side} than in the client file")
        self.reserve.value = words
        self.save.disabled = not trial.is_changed
        lines = escape(trial.as_yaml(self.reason.value)) if trial.is_changed else ""
        self.message.value = escape(said) + f'<pre style="line-height:1.3">{lines}</pre>'


def _label(text: str, *classes: str) -> Any:
    label = w.Label(text)
    for name in classes:
        label.add_class(name)
    return label
