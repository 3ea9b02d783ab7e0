"""What a person entered, exactly as it is stored, for a program to read."""

from typing import Any

from core.services.privacy.holdings import Holdings
from core.storage.clients import Client

# Secrets of links and invoices, staff's ids, and our own names for groups of files.
_NOT_THEIRS = ("token", "invitation", "approved_by", "folder")


def as_entered(client: Client, held: Holdings, drafts: dict[str, Any]) -> dict[str, Any]:
    entered = {
        "telegram_id": client.id,
        "profile": client.profile.model_dump(mode="json"),
        "drafts": drafts,
        "orders": {str(order.id): order.details for order in held.orders},
        "requests": {str(request.id): request.details for request in held.requests},
        "claims": {claim.number: claim.report.model_dump(mode="json") for claim in held.claims},
        "support": [remark.text for remark in held.remarks if remark.text],
    }
    return {name: _scrubbed(value) for name, value in entered.items()}


def _scrubbed(value: Any) -> Any:
    if isinstance(value, dict):
        return {k: _scrubbed(v) for k, v in value.items() if not k.endswith(_NOT_THEIRS)}
    return [*map(_scrubbed, value)] if isinstance(value, list) else value
