"""The client file's settings for loss runs."""

from reservekit.client.schema.fields import Settings


class LossRun(Settings):
    """This block takes no keys."""
