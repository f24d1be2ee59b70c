"""The client file's settings for intermediate."""

from reservekit.client.schema.fields import Settings


class IntermediateSettings(Settings):
    """This block takes no keys."""


class ClaimsDepartment(Settings):
    """This block takes no keys."""
