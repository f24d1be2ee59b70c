"""The client file's settings for prior."""

from reservekit.client.schema.fields import Settings


class PriorRun(Settings):
    """This block takes no keys."""
