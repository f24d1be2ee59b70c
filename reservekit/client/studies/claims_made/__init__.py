"""The claims made study."""

from reservekit.client.study import Study

STUDIES: tuple[Study, ...] = ()
