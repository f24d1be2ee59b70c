"""Which runner computes a case."""

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path


class CaseError(AssertionError):
    """A worked case cannot be run, or does not give its printed figures."""


@dataclass(frozen=True)
class Runner:
    compute: Callable
    methods: frozenset
    needs: frozenset

    @property
    def specificity(self):
        return len(self.needs), -len(self.methods)


_RUNNERS = []


def runner(*methods, needs=()):
    """Register a function for the method ids it handles and the input keys it needs."""

    def register(compute):
        keys = [needs] if isinstance(needs, str) else needs
        _RUNNERS.append(Runner(compute, frozenset(methods), frozenset(keys)))
        return compute

    return register


@cache
def all_runners():
    """The runners of every module in this package."""
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        importlib.import_module(f"{__package__}.{module.name}")
    return tuple(_RUNNERS)


def choose(method, inputs, runners):
    """The most specific runner for a case's method ids and input keys."""
    methods = {method} if isinstance(method, str) else set(method)
    if not methods:
        raise CaseError("The case names no method.")
    if unknown := methods.difference(*(each.methods for each in runners)):
        raise CaseError(f"Unknown method: {sorted(unknown)}.")
    fitting = [each for each in runners if methods <= each.methods and each.needs <= set(inputs)]
    if not fitting:
        raise CaseError(f"No runner handles {sorted(methods)} with inputs {sorted(inputs)}.")
    most = max(each.specificity for each in fitting)
    best = [each.compute for each in fitting if each.specificity == most]
    if len(best) > 1:
        names = [f"{compute.__module__}.{compute.__name__}" for compute in best]
        raise CaseError(f"Runners tie for {sorted(methods)}: {names}. Give one more `needs`.")
    return best[0]
