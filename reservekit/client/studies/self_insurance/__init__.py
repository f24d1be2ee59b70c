"""The self insurance study."""

from reservekit.client.study import Study

STUDIES: tuple[Study, ...] = ()
