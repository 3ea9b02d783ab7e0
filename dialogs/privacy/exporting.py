"""Downloading one's data, and one's files."""

from core.dates import DAY
from core.services.privacy import answers, holdings
from core.services.transaction import Outdated
from core.storage import attempts, documents
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, way_back
from dialogs.kit.voice import lines, plain
from dialogs.papers.drawing import JSON
from dialogs.papers.paper import issue_paper
from dialogs.privacy import drafts
from dialogs.privacy.paper import data_paper
from dialogs.privacy.routes import PrivacyRoute
from dialogs.routes import Link, Route

EXPORTS_A_DAY = 5
FILES_AT_ONCE = 10


async def export(turn: Turn, _link: Link) -> Link:
    t, me, now = turn.t, turn.client.id, turn.tx.now
    if not await attempts.spend(
        turn.db, f"export:{me}", now=now, since=now - DAY, most=EXPORTS_A_DAY
    ):
        turn.note(
            t("You have had several copies today: they are above. A new one can come tomorrow.")
        )
        return PrivacyRoute.MY_FILES()
    held, name = await holdings.of(turn.tx, me), plain(t("My data"))
    paper = await data_paper(turn, held)
    in_words = await issue_paper(turn, t, paper, filename=f"{name}.pdf", client_id=me)
    unfinished = {name: each.draft for name, each in drafts.unfinished(turn).items()}
    as_entered = await documents.add(
        turn.db,
        client_id=me,
        filename=f"{name}.json",
        template=JSON,
        data=answers.as_entered(turn.client, held, unfinished),
        created_at=now,
    )
    turn.mail.send_document(me, in_words, t("All that we hold about you."))
    turn.mail.send_document(me, as_entered, t("Your answers exactly as stored, for programs."))
    await turn.tx.audit(me, "data_exported")
    return PrivacyRoute.MY_FILES()


async def my_files(turn: Turn, link: Link) -> Screen:
    t, sent = turn.t, link.number()
    left = len(await holdings.files_of(turn.tx, turn.client.id)) - sent
    back = way_back(t, Route.PRIVACY())
    if left <= 0:
        return Screen(t("That is everything. We hold no other files of yours."), [back])
    send = Button(t("📎 Send the files"), PrivacyRoute.SEND_MY_FILES(sent))
    text = lines(
        t("Files and documents of yours that I can send too: {count}.", count=left),
        t("They come {most} at a time.", most=FILES_AT_ONCE) if left > FILES_AT_ONCE else None,
    )
    return Screen(text, [[send], back])


async def send_files(turn: Turn, link: Link) -> Link:
    start, files = link.number(), await holdings.files_of(turn.tx, turn.client.id)
    if not (batch := files[start : start + FILES_AT_ONCE]):
        raise Outdated
    for document in batch:
        turn.mail.send_document(turn.client.id, document)
    return PrivacyRoute.MY_FILES(start + len(batch))
