"""A contract's parties and terms, with its policy and its rule book."""

from core.book import Attachment, NoEdition
from core.life import Cover
from core.pension import Holder
from core.services.savings.accounts import Account, LifeAccount, PensionAccount
from core.services.transaction import Outdated
from core.storage.documents import Document
from dialogs.account import words
from dialogs.account.pages import back_to, own
from dialogs.account.routes import AccountRoute
from dialogs.kit.context import Turn
from dialogs.kit.screen import Button, Screen, column
from dialogs.kit.voice import Voice, bullets, joined, lines, paragraphs
from dialogs.legal import send_file
from dialogs.pension import names
from dialogs.pension.policy import issued_policy
from dialogs.pension.terms import describe_heirs, describe_terms, premium_text
from dialogs.routes import Link

CHANGES_SHOWN = 5


def describe_particulars(t: Voice, account: Account) -> str:
    parties = account.terms
    return paragraphs(
        lines(
            t("Policyholder: {name}", name=parties.holder.name),
            t("Insured person: {name}", name=parties.insured.name)
            if parties.is_collective
            else None,
            t("Collective contract {number}", number=parties.collective_number)
            if parties.collective_number
            else None,
            t("In force from {day}", day=account.contract.start),
        ),
        _life_terms(t, account) if isinstance(account, LifeAccount) else _pension_terms(t, account),
        _heirs(t, account),
    )


def _heirs(t: Voice, account: Account) -> str:
    named = account.terms.beneficiaries
    if not isinstance(account, PensionAccount) or account.terms.started:
        return describe_heirs(t, named)
    contract = account.terms.contract
    is_other, has_cover = contract.holder is Holder.OTHER_PERSON, bool(contract.terms.risks)
    return describe_heirs(t, named, holder_is_other=is_other, has_cover=has_cover)


def _pension_terms(t: Voice, account: PensionAccount) -> str:
    contract = account.terms.contract
    changes = [
        joined(t.date(terms.agreed_on), t(names.CAUSE_NAMES[terms.cause]))
        for terms in contract.history[1:][-CHANGES_SHOWN:]
    ]
    return paragraphs(describe_terms(t, contract.terms), lines(*changes))


def _life_terms(t: Voice, account: LifeAccount) -> str:
    terms = account.terms.contract.terms
    return bullets(
        *(
            t(
                "{cover}: {sum}, for {premium}",
                cover=t(names.COVER_NAMES[cover]),
                sum=terms.money(part.limit),
                premium=premium_text(t, terms.money(part.premium), terms.plan),
            )
            for cover in Cover
            if (part := terms.covers.get(cover))
        )
    )


async def terms_page(turn: Turn, link: Link) -> Screen:
    t, account = turn.t, await own(turn, link)
    rules = _rules(turn, account).url or AccountRoute.SAVINGS_RULES(account.id)
    buttons = [Button(t("📘 Rules"), rules)]
    if await _own_policy(turn, account):
        buttons.insert(0, Button(t("📎 Policy as PDF"), AccountRoute.SAVINGS_POLICY(account.id)))
    return Screen(
        paragraphs(words.title(t, account), describe_particulars(t, account)),
        [*column(buttons), back_to(t, account)],
    )


async def send_rules(turn: Turn, link: Link) -> Link:
    account = await own(turn, link)
    await send_file(turn, _rules(turn, account))
    return AccountRoute.SAVINGS_TERMS(account.id)


async def send_policy(turn: Turn, link: Link) -> Link:
    account = await own(turn, link)
    if not (document := await _own_policy(turn, account)):
        raise Outdated
    turn.mail.send_document(turn.client.id, document)
    return AccountRoute.SAVINGS_TERMS(account.id)


async def _own_policy(turn: Turn, account: Account) -> Document | None:
    """Not one that was issued to an earlier holder: it has their personal details."""
    document = await issued_policy(turn, account.id)
    return document if document and document.client_id == turn.client.id else None


def _rules(turn: Turn, account: Account) -> Attachment:
    """Those that the contract was made on, while the book still holds them."""
    try:
        edition = turn.book.edition(account.contract.book_version)
    except NoEdition:
        edition = turn.tx.edition
    if isinstance(account, LifeAccount):
        return edition.life.rules
    return edition.pension.rules_for(account.terms.contract.terms.variant)
