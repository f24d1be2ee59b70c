"""The client file's settings for tax."""

from reservekit.client.schema.fields import Settings


class SegmentTax(Settings):
    """This block takes no keys."""


class TaxSettings(Settings):
    """This block takes no keys."""
