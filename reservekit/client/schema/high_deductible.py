"""The client file's settings for high deductible."""

from reservekit.client.schema.fields import Settings


class HighDeductibleSettings(Settings):
    """This block takes no keys."""
