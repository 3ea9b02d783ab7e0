"""A policy in plain words."""

from datetime import date

from core.services.policies import Policy, Standing
from dialogs.accident.cover import describe_sums
from dialogs.accident.names import VARIANT_NAMES
from dialogs.accident.summary import who_is_insured
from dialogs.kit.voice import Voice, bold, joined, lines, paragraphs


def policy_title(t: Voice, policy: Policy) -> str:
    return joined(t(VARIANT_NAMES[policy.variant]), policy.contract.number)


def describe_standing(t: Voice, policy: Policy, today: date) -> str:
    start, last_day = policy.contract.start, policy.last_covered_day
    match policy.standing(today):
        case Standing.NOT_STARTED if last_day < start:
            return t("⚪️ Ended before it began")
        case Standing.NOT_STARTED:
            return t(
                "🕒 Starts on {start}, runs through {last_day}", start=start, last_day=last_day
            )
        case Standing.IN_FORCE:
            return t("🟢 In force through {last_day}", last_day=last_day)
        case Standing.EXPIRED:
            return t("⚪️ Ran through {last_day}", last_day=last_day)
        case Standing.ENDED_EARLY:
            return t("⚪️ Ended early, on {day}", day=policy.contract.ended_on)


def policy_heading(t: Voice, policy: Policy, today: date) -> str:
    return lines(bold(policy_title(t, policy)), describe_standing(t, policy, today))


def describe_policy(t: Voice, policy: Policy, today: date) -> str:
    application = policy.terms.application
    insured = who_is_insured(t, application)
    return paragraphs(
        policy_heading(t, policy, today),
        lines(
            t("Insured: everybody in {car}", car=insured)
            if application.vehicle
            else t("Insured: {people}", people=insured),
            describe_sums(t, policy.request, policy.terms.quote),
        ),
    )
