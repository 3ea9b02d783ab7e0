"""What must hold afterwards. Each function yields the breaches that it finds."""

import asyncio
import re

from tests.support.journeys import HOLDER, pdf_text
from tests.support.process import COMMAND, environment

SUM_INSURED = 5000

CHARGE = """
    SELECT ledger.client_id, (amount * 100)::int, contracts.client_id, tasks.id FROM ledger
    LEFT JOIN contracts ON contracts.id = contract_id AND ledger.kind = 'premium'
    LEFT JOIN tasks ON tasks.kind = 'refund' AND subject_id = ledger.id
    WHERE charge_id = :id
"""
STORED = """
    SELECT uploads.client_id, documents.sha256 FROM uploads
    JOIN documents ON documents.id = document_id JOIN claims USING (folder)
    WHERE status = 'stored'
"""
PAID_OUT = """
    SELECT sum(amount) FROM ledger JOIN contracts ON contracts.id = contract_id
    WHERE kind = 'payout' AND contracts.client_id = :id
"""


async def charges(world, record, buyers):
    for charge_id, (payer, kopecks) in record.charges.items():
        match await world.rows(CHARGE, id=charge_id):
            case []:
                yield f"A charge was lost: {charge_id}"
            case [(client, amount, holder, task)] if (client, amount) == (payer, kopecks):
                if (holder == payer) == bool(task):
                    yield f"Charge {charge_id} needs a policy or a refund task, and only one"
            case entries:
                yield f"Charge {charge_id} of {kopecks} kopecks is entered as {entries}"
    ids = [buyer.id for buyer in buyers]
    for (entered,) in await world.rows(
        "SELECT charge_id FROM ledger WHERE client_id = ANY(:ids)", ids=ids
    ):
        if entered not in record.charges:
            yield f"The ledger has a charge that nobody made: {entered}"


async def policies(world, record, buyers):
    payers = {payer for payer, _ in record.charges.values()}
    for buyer in buyers:
        held = await world.rows("SELECT number FROM contracts WHERE client_id = :id", id=buyer.id)
        papers = [pdf_text(paper) for paper in buyer.documents if paper.name.startswith("Полис")]
        if len(held) != (buyer.id in payers):
            yield f"Client {buyer.id} has {len(held)} policies"
        elif held and not any(held[0][0] in paper and HOLDER in paper for paper in papers):
            yield f"Client {buyer.id} has no PDF of {held[0][0]} in the chat"


async def files(world, record):
    """`verify` then reads each one back from the vault."""
    stored = await world.rows(STORED)
    for sender, sha256 in record.files:
        if (count := stored.count((sender, sha256))) != 1:
            yield f"File {sha256} of client {sender} is on a claim {count} times"


async def limits(world, injured):
    for name, count in world.sandbox.world.pacing.breaches.items():
        yield f"Telegram's {name} rate limit was exceeded {count} times"
    for client in injured:
        if (paid := await world.value(PAID_OUT, id=client.id)) != SUM_INSURED:
            yield f"Client {client.id} was paid {paid}, and should have {SUM_INSURED} exactly"


async def processes(world, copies):
    for table in ("updates", "outbox"):
        # An answer to a checkout is given up once Telegram no longer waits for it.
        mattered = "done_at IS NOT NULL AND chat_id IS NOT NULL" if table == "outbox" else "true"
        failed = f"SELECT error, count(*) FROM {table} WHERE error IS NOT NULL AND {mattered}"
        for error, count in await world.rows(f"{failed} GROUP BY error"):
            yield f"{count} failed in {table}: {error}"
    for copy in copies:
        if copy.deaths:
            yield f"A copy ended by itself: {dict(copy.deaths)}"
        log = copy.log.read_text()
        for line in re.findall(r".*(?:ERROR|CRITICAL|^Traceback).*", log, re.MULTILINE)[:5]:
            yield f"{copy.log.name}: {line}"
        if world.sandbox.token in log:
            yield f"{copy.log.name} holds the token"


async def verified(folder, settings):
    process = await asyncio.create_subprocess_exec(
        *COMMAND,
        "verify",
        cwd=folder,
        env=environment(**settings),
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.STDOUT,
    )
    said = (await process.communicate())[0].decode()
    if process.returncode:
        yield f"polisbot verify:\n{said}"
