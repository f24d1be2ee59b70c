"""The client file's settings for self insurance."""

from reservekit.client.schema.fields import Settings


class SelfInsuranceSettings(Settings):
    """This block takes no keys."""
