"""One entry of `segments`: a book of business that is projected on its own."""

from typing import Literal, Self

from pydantic import model_validator

from reservekit.client.schema.claims_made import ClaimsMadeSettings
from reservekit.client.schema.data import SegmentFiles
from reservekit.client.schema.fields import ByOrigin, Number, Settings, Text
from reservekit.client.schema.high_deductible import HighDeductibleSettings
from reservekit.client.schema.intermediate import IntermediateSettings
from reservekit.client.schema.managed_care import ManagedCareSettings
from reservekit.client.schema.reinsurance import SegmentReinsurance
from reservekit.client.schema.selections import Selections
from reservekit.client.schema.self_insurance import SelfInsuranceSettings
from reservekit.client.schema.tax import SegmentTax
from reservekit.client.schema.uncertainty import SegmentUncertainty


class Basis(Settings):
    """What a segment's figures include. The report prints "not stated" for what is left out."""

    reinsurance: Literal["gross", "net"] | None = None
    """Whether the data are gross or net of reinsurance."""
    alae: Literal["included", "excluded"] | None = None
    """Whether the losses include allocated loss adjustment expense."""
    claims: Text | None = None
    """What is counted as a claim: a claimant or an accident, with or without nil closures."""
    retention: ByOrigin | None = None
    """The retention for each claim, in whole currency units."""
    latent: bool = False
    """True if the segment holds latent-injury claims, which development methods do not suit."""


class SegmentSettings(Settings):
    """A line, state or programme: its data and the judgments made on them."""

    name: Text
    """The segment's name, as printed on its exhibits."""
    description: Text | None = None
    """A sentence or two for the report's scope."""
    basis: Basis = Basis()
    carried: Number | None = None
    """The reserve carried for unpaid losses, and for any expense that this segment estimates."""
    data: SegmentFiles = SegmentFiles()
    selections: Selections = Selections()
    intermediate: IntermediateSettings | None = None
    uncertainty: SegmentUncertainty | None = None
    tax: SegmentTax | None = None
    reinsurance: SegmentReinsurance | None = None
    claims_made: ClaimsMadeSettings | None = None
    high_deductible: HighDeductibleSettings | None = None
    managed_care: ManagedCareSettings | None = None
    self_insurance: SelfInsuranceSettings | None = None

    @model_validator(mode="after")
    def _alae_counted_once(self) -> Self:
        if self.basis.alae == "included" and self.data.given("paid_alae"):
            raise ValueError(
                "the losses include ALAE, so data.paid_alae would count it twice. Remove that "
                'key, or give losses without ALAE and set basis.alae to "excluded".'
            )
        return self
