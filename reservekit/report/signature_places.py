"""Where a PDF leaves room for a signature."""

import io
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class SignaturePlace:
    """The blank above a signature line, in the terms of pyHanko's `SigFieldSpec`."""

    page: int
    """Counted from zero."""
    box: tuple[int, int, int, int]
    """Left, bottom, right and top, in points from the page's lower left corner."""


def signature_places(pdf: Path) -> list[SignaturePlace]:
    """The place of each `::: {.signature}` block in a rendered PDF, in reading order."""
    from pyhanko.pdf_utils.reader import PdfFileReader

    reader = PdfFileReader(io.BytesIO(pdf.read_bytes()), strict=False)
    try:
        names = list(reader.root["/Names"]["/Dests"]["/Names"])
    except KeyError:
        return []
    count = reader.root["/Pages"]["/Count"]
    pages = [reader.find_page_for_modification(n)[0].idnum for n in range(count)]
    places = []
    for name, target in zip(names[::2], names[1::2], strict=True):
        if str(name).startswith("signature-"):
            found = target.get_object()
            page, _, left, top, *_ = found["/D"] if isinstance(found, dict) else found
            # Typst points a destination 10 points above its target.
            left, top = round(left), round(top) - 10
            places.append(
                SignaturePlace(pages.index(page.idnum), (left, top - 60, left + 252, top))
            )
    return sorted(places, key=lambda place: (place.page, -place.box[3]))
