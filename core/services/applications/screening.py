"""Who on a company's list can be insured on given terms, and who cannot (1.5)."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from core.accident import Insured, QuoteRequest
from core.accident.eligibility import insured_refusals
from core.explain import Reason
from core.parties import Person
from core.services.applications.lists import Entry, Listing, read_list
from core.services.transaction import Transaction
from core.storage import uploads
from core.storage.uploads import Status


@dataclass(frozen=True, slots=True)
class LeftOut:
    entry: Entry
    # Empty where the row itself is at fault.
    causes: tuple[Reason, ...]


@dataclass(frozen=True, slots=True)
class Screened:
    """`people` and `insured` are in the same order, as an application needs them."""

    people: tuple[Person, ...]
    insured: tuple[Insured, ...]
    left_out: tuple[LeftOut, ...]


def inspect_list(content: bytes) -> dict[str, Any]:
    """The rows are kept with the upload, so that no draft has to carry them."""
    listing = read_list(content).model_dump(mode="json", exclude_defaults=True)
    return {"extension": "xlsx" if content.startswith(b"PK") else "csv", "listing": listing}


async def listing_in(tx: Transaction, folder: str) -> Listing | None:
    stored = await uploads.in_folder(tx.db, folder, Status.STORED)
    return Listing.model_validate(stored[-1].findings["listing"]) if stored else None


def screen(listing: Listing, terms: QuoteRequest) -> Screened:
    """Of `terms`, the variant, the riders and the day of payment matter."""
    sound = {
        entry.row: Insured(born=entry.born, conditions=entry.conditions)
        for entry in listing.entries
        if entry.is_sound and entry.born
    }
    rows, causes = list(sound), defaultdict(list)
    for cause in insured_refusals(terms.model_copy(update={"insured": tuple(sound.values())})):
        if isinstance(index := cause.values.get("person"), int):
            causes[rows[index]].append(cause)
    people, insured, left_out = [], [], []
    for entry in listing.entries:
        if entry.row in sound and entry.row not in causes:
            insured.append(sound[entry.row])
            people.append(Person(name=entry.name, born=insured[-1].born))
        else:
            left_out.append(LeftOut(entry, tuple(causes[entry.row])))
    return Screened(tuple(people), tuple(insured), tuple(left_out))
