"""What a seminar walkthrough calls. The package's other modules make the course from them."""

from reservekit.seminar.answers import check
from reservekit.seminar.blackboard import compare, grid, show
from reservekit.seminar.examples import example

__all__ = ["check", "compare", "example", "grid", "show"]
