"""The outside patterns that a client file declares."""

from dataclasses import replace

from reservekit.client.schema.data import LABELS
from reservekit.client.schema.patterns import Benchmark
from reservekit.client.segment import Segment
from reservekit.core import InputError, Pattern, Rounding
from reservekit.core.errors import suggest
from reservekit.methods.basic import StateBlend, blend_states


def benchmark_pattern(segment: Segment, name: str, measure: str) -> Pattern:
    """The named benchmark, which must be one for this measure."""
    benchmarks = segment.client.benchmarks
    if name not in benchmarks:
        cure = suggest(name, benchmarks) if benchmarks else "Declare it under `benchmarks`."
        raise InputError(f'there is no benchmark "{name}". {cure}')
    benchmark = benchmarks[name]
    if benchmark.measure != measure:
        raise InputError(
            f'the benchmark "{name}" develops {LABELS[benchmark.measure]}, not {LABELS[measure]}. '
            "Name one on the same basis."
        )
    blended = benchmark.states and state_blend(benchmark, segment.rounding).pattern
    pattern = blended or Pattern.from_cdf(benchmark.cdf)
    return replace(pattern, sources=("Benchmark",) * len(pattern.steps))


def state_blend(benchmark: Benchmark, rounding: Rounding) -> StateBlend:
    """A benchmark's states, blended by payroll or by their typed shares."""
    states = benchmark.states
    shares = {name: state.share for name, state in states.items() if state.share is not None}
    return blend_states(
        shares or {name: state.payroll or 0.0 for name, state in states.items()},
        {name: Pattern.from_cdf(state.cdf) for name, state in states.items()},
        shares=shares or None,
        rounding=rounding,
    )


def benchmarks_used(segment: Segment) -> dict[str, Benchmark]:
    """The benchmarks that the segment's selections name."""
    names = {
        getattr(choice, key, None)
        for choice in vars(segment.selections).values()
        for key in ("benchmark", "fallback")
    }
    return {name: entry for name, entry in segment.client.benchmarks.items() if name in names}
