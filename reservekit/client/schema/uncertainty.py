"""The client file's settings for uncertainty."""

from reservekit.client.schema.fields import Settings


class SegmentUncertainty(Settings):
    """This block takes no keys."""


class UncertaintySettings(Settings):
    """This block takes no keys."""
