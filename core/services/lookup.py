"""Staff find a contract or a claim by whatever the caller knows."""

import re
from contextlib import suppress

from core.inputs import BadInput, parse_phone
from core.services.transaction import Transaction
from core.storage import claims, contracts, insured
from core.storage.claims import Claim
from core.storage.contracts import Contract

MOST_FOUND = 8
CLAIM_SERIES = "У"

_NUMBER = re.compile(r"(?P<series>[^\W\d_]*)[\W_]*(?P<serial>[0-9]{1,12})")
_LOOK_ALIKES = str.maketrans("ABEKMHOPCTXY", "АВЕКМНОРСТХУ")


def claim_number(serial: int) -> str:
    return f"{CLAIM_SERIES}-{serial:06d}"


async def contract_numbered(tx: Transaction, typed: str) -> Contract | None:
    """Forgives the case, the separator, missing zeros, and Latin letters for Cyrillic."""
    text = _bare(typed)
    spellings = [text, text.upper()]
    if parts := _NUMBER.fullmatch(text.upper()):
        given = parts["series"]
        ours = [tx.book.insurer.policy_series, tx.book.life_insurer.policy_series]
        for series in [given, given.translate(_LOOK_ALIKES)] if given else ours:
            spellings.append(f"{series}-{int(parts['serial']):07d}")
    for spelling in spellings:
        if contract := await contracts.by_number(tx.db, spelling):
            return contract
    return None


async def search(tx: Transaction, text: str) -> tuple[list[Contract], list[Claim]]:
    numbered = await contract_numbered(tx, text)
    found = [numbered] if numbered else []
    with suppress(BadInput):
        found += await contracts.by_phone(tx.db, parse_phone(text), MOST_FOUND)
    found += await contracts.by_holder_name(tx.db, text, MOST_FOUND)
    for person in await insured.by_name(tx.db, text, MOST_FOUND):
        found.append(await contracts.get(tx.db, person.contract_id))
    claim = None
    parts = _NUMBER.fullmatch(_bare(text).upper().translate(_LOOK_ALIKES))
    if parts and parts["series"] in ("", CLAIM_SERIES):
        claim = await claims.by_number(tx.db, claim_number(int(parts["serial"])))
    unique = {contract.id: contract for contract in found}
    return list(unique.values())[:MOST_FOUND], [claim] if claim else []


def _bare(number: str) -> str:
    return number.strip().removeprefix("№").strip()
