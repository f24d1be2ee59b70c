"""The client file's settings for managed care."""

from reservekit.client.schema.fields import Settings


class ManagedCareSettings(Settings):
    """This block takes no keys."""
