"""What events, documents and concerns are called, for claimants and staff alike."""

from collections.abc import Iterable, Mapping

from markupsafe import Markup

from core import claims, pension
from core.accident import Circumstance, Event, Evidence, NoticeWarning, Variant
from core.claims import Method, Payee, Report
from core.services.claims.checks import Needed
from core.services.claims.lines import RULEBOOKS
from core.services.claims.lines.rulebook import Concern
from core.storage.contracts import Line
from dialogs.accident.cover import describe_person
from dialogs.accident.names import VARIANT_NAMES
from dialogs.kit.reasons import Wording
from dialogs.kit.voice import Phrase, Voice, joined, lines, phrase
from dialogs.ticks import ticked as ticked

EVENT_NAMES: Mapping[Event, Phrase] = {
    Event.INJURY: phrase("An injury or poisoning"),
    Event.DISABILITY: phrase("Disability"),
    Event.DEATH: phrase("Death"),
}

EVIDENCE_NAMES: Mapping[str, Phrase] = {
    Evidence.POLICY: phrase("The policy"),
    Evidence.MEDICAL_CERTIFICATE: phrase("A certificate with the diagnosis"),
    Evidence.SICK_NOTE: phrase("A sick note"),
    Evidence.DISABILITY_FINDING: phrase("The disability board's finding"),
    Evidence.WORK_ACCIDENT_REPORT: phrase("The work accident report"),
    Evidence.INVESTIGATORS_CERTIFICATE: phrase("The investigators' certificate"),
    Evidence.DEATH_CERTIFICATE: phrase("The death certificate"),
    Evidence.INHERITANCE_CERTIFICATE: phrase("The inheritance certificate"),
    Evidence.CAUSE_OF_DEATH: phrase("A document on the cause of death"),
    Evidence.PAYEE_ID: phrase("The payee's passport"),
    Evidence.ROAD_ACCIDENT_REPORT: phrase("A police or fire service report"),
    Evidence.PROOF_OF_VISIT: phrase("A ticket, voucher or receipt"),
    Evidence.HOLDERS_REPORT: phrase("The organiser's accident report"),
    Evidence.AIR_ACCIDENT_REPORT: phrase("The report of the air accident"),
    Evidence.PROOF_OF_BOARDING: phrase("Proof of being on board"),
    Evidence.COURT_DECLARATION_OF_DEATH: phrase("The court's declaration of death"),
    Evidence.JUMP_CLEARANCE: phrase("The clearance to jump"),
    Evidence.BUSINESS_TRIP_ORDER: phrase("The order for the business trip"),
    pension.Evidence.BENEFICIARYS_DEATH_CERTIFICATE: phrase("Proof of the beneficiary's death"),
    pension.Evidence.MEDICAL_EXTRACT: phrase("A record of the first diagnosis"),
    pension.Evidence.OCCUPATIONAL_DISEASE_REPORT: phrase("The occupational disease report"),
    pension.Evidence.CRIMINAL_CASE_PAPERS: phrase("Papers of the criminal case"),
    pension.Evidence.PROOF_OF_UNLAWFUL_ACT: phrase("Proof that others broke the law"),
    pension.Evidence.PROOF_OF_ACCIDENT: phrase("A document on the accident"),
    pension.Evidence.APOSTILLE_AND_TRANSLATION: phrase("An apostille and a translation"),
}

CIRCUMSTANCE_NAMES: Mapping[claims.Circumstance, Phrase] = {
    Circumstance.SEXUAL_ASSAULT: phrase("It was a sexual assault"),
    Circumstance.HEIRS_CLAIM: phrase("I am an heir, not in the policy"),
    Circumstance.AWAY_FROM_WORKPLACE: phrase("It was away from the workplace"),
    Circumstance.AIR_ACCIDENT: phrase("It was an air accident"),
    Circumstance.MISSING_PERSON: phrase("The person went missing"),
    pension.Circumstance.BENEFICIARY_DIED: phrase("The beneficiary has died too"),
    pension.Circumstance.OCCUPATIONAL_DISEASE: phrase("An occupational disease"),
    pension.Circumstance.ROAD_ACCIDENT: phrase("A road accident"),
    pension.Circumstance.WORK_ACCIDENT: phrase("An accident at work"),
    pension.Circumstance.CRIME: phrase("A crime"),
    pension.Circumstance.UNLAWFUL_ACT: phrase("Others broke the law"),
    pension.Circumstance.OTHER_ACCIDENT: phrase("Another kind of accident"),
    pension.Circumstance.FOREIGN_PAPERS: phrase("The papers are from abroad"),
}

METHOD_NAMES: Mapping[Method, Phrase] = {
    Method.BANK: phrase("To a bank account"),
    Method.CASH: phrase("In cash, at our office"),
    Method.POST: phrase("By post, at the payee's cost"),
}

CONCERNS = Wording(
    {
        NoticeWarning.BEFORE_COVER: phrase("It happened before cover began on {first}"),
        NoticeWarning.AFTER_COVER: phrase("It happened after cover ended on {last}"),
        NoticeWarning.LATE_NOTICE: phrase(
            "Notice was due by {due}, within 35 days, so the reason for the delay matters"
        ),
        NoticeWarning.EVENT_NOT_COVERED: phrase("{event}: {variant} has no payout for this"),
        NoticeWarning.LATE_CONSEQUENCE: phrase(
            "Consequences count for a year after the accident, which ran out on {last}"
        ),
        NoticeWarning.MORE_PEOPLE_THAN_SEATS: phrase("The car held more people than it has seats"),
        Concern.LIKELY_DUPLICATE: phrase("It looks like claim {number}, which we have already"),
        Concern.NOT_LISTED_THAT_DAY: phrase("The person was not on the policy that day"),
        Concern.OTHER_ADULT: phrase(
            "The money goes to the insured adult, so staff will confirm the details with them"
        ),
        Concern.FILE_USED_BEFORE: phrase("A file is also in another claim: {numbers}"),
        Concern.NUMBER_IN_DOUBT: phrase("The holder's personal number failed its check"),
    },
    {Variant: VARIANT_NAMES, Event: EVENT_NAMES},
)


def short_name(name: str) -> str:
    """Without the patronymic, to fit a button."""
    return " ".join(name.split()[:2])


def evidence_name(t: Voice, label: str | None) -> str:
    return t(EVIDENCE_NAMES[label]) if label else t("A document not on the list")


def describe_checklist(t: Voice, needed: Iterable[Needed]) -> str:
    return lines(*(_checklist_line(t, each) for each in needed if not each.is_on_file))


def _checklist_line(t: Voice, needed: Needed) -> str:
    name = evidence_name(t, needed.item.evidence)
    if needed.files:
        remark = t.plural("{count} file", "{count} files", len(needed.files))
    else:
        remark = Markup() if needed.item.required else t("if there is one")
    return ticked(joined(name, remark), bool(needed.files))


def method_name(t: Voice, method: Method, line: Line) -> str:
    is_free = method is Method.POST and not RULEBOOKS[line].payee_pays_postage
    return t("Send it by post") if is_free else t(METHOD_NAMES[method])


def describe_payee(t: Voice, payee: Payee, line: Line, *, is_minor: bool = False) -> str:
    how = joined(method_name(t, payee.method, line), payee.iban, payee.address)
    if payee.guardian:
        return lines(how, t("Received for the child by {name}", name=payee.guardian))
    return lines(how, t("In the child's own name") if is_minor else None)


def consequence_date_name(t: Voice, event: Event | None) -> str:
    return t("Date of death") if event is Event.DEATH else t("Date of the consequences")


def report_facts(t: Voice, report: Report, line: Line) -> list[tuple[str, str]]:
    facts: list[tuple[str, str]] = [
        (t("Policy"), report.policy_number),
        (t("Who was hurt"), describe_person(t, report.person)),
        (t("What happened"), t(EVENT_NAMES[report.event])),
    ]
    if not RULEBOOKS[line].is_about_accidents:
        facts.append((t("Date of the event"), t.date(report.happened_on)))
    else:
        facts.append((t("Date of the accident"), t.date(report.accident_on)))
        if report.consequence_on:
            facts.append((consequence_date_name(t, report.event), t.date(report.consequence_on)))
    if report.circumstances:
        named = [
            t(name) for each, name in CIRCUMSTANCE_NAMES.items() if each in report.circumstances
        ]
        facts.append((t("Circumstances"), joined(*named)))
    return [*facts, (t("How it happened"), report.account)]


def describe_facts(t: Voice, facts: Iterable[tuple[str, str]]) -> str:
    return lines(*(Markup("<b>{}:</b> {}").format(name, value) for name, value in facts))
