"""The mass torts study."""

from reservekit.client.study import Study

STUDIES: tuple[Study, ...] = ()
