"""The reinsurance study."""

from reservekit.client.study import Study

STUDIES: tuple[Study, ...] = ()
