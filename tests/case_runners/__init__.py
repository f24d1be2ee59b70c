"""Runners turn a worked case's inputs into calls on the package.

To add an area, add a module here; it is found automatically:

    from tests.case_runners import runner, triangle

    @runner("paid-development", "link-ratio-averages", needs=["triangle"])
    def development(inputs):
        return {"ultimate": chain_ladder(triangle(inputs["triangle"])).ultimate}

A runner fits a case if it lists every method id of the case and the case has every input it needs.
Of those that fit, the one that needs the most inputs runs, then the one with the fewest ids.

It returns a mapping with every expected key. Values may be numbers, text, booleans, lists, arrays,
mappings, Series, DataFrames or Triangles. A runner only translates: the actuarial arithmetic
belongs in the package.
"""

from tests.case_runners._inputs import by_origin, rounding, triangle
from tests.case_runners._registry import runner

__all__ = ["by_origin", "rounding", "runner", "triangle"]
