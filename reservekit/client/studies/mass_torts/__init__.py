"""The mass torts study."""

from reservekit.client.client import Client
from reservekit.client.studies.mass_torts.exposure import exposures
from reservekit.client.study import Study


def _applies(client: Client) -> bool:
    latent = (segment.settings.basis.latent and segment.losses for segment in client.segments)
    return bool(client.settings.mass_torts) or any(latent)


STUDIES = (
    Study(
        name="mass-torts",
        title="Mass torts",
        needs="an exposure under mass_torts, or a segment with basis.latent",
        applies=_applies,
        company=True,
        check=lambda client: [list(exposure.warnings()) for exposure in exposures(client)],
        provisions=lambda client: [exposure.provision for exposure in exposures(client)],
    ),
)
