"""The client file's settings for reinsurance."""

from reservekit.client.schema.fields import Settings


class SegmentReinsurance(Settings):
    """This block takes no keys."""


class Reinsurer(Settings):
    """This block takes no keys."""
