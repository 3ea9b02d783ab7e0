"""The one place where the parts of a running bot are made and joined."""

from collections.abc import AsyncIterator
from contextlib import aclosing, asynccontextmanager
from dataclasses import dataclass
from functools import cache

from sqlalchemy.ext.asyncio import AsyncEngine

from bot.runtime.alerts import Alerts
from bot.runtime.courier import Courier
from bot.runtime.delivery import Delivery
from bot.runtime.downloads import file_jobs
from bot.runtime.intake import Intake
from bot.runtime.jobs import Jobs
from bot.runtime.library import Library
from bot.runtime.loops import in_background
from bot.runtime.national_bank import NationalBank
from bot.runtime.office import Office
from bot.runtime.pacing import Pacer
from bot.runtime.polling import Poller
from bot.runtime.presence import Presence
from bot.runtime.schedule import Schedule
from bot.runtime.webhook import Webhook
from bot.runtime.workers import Workers
from bot.session import open_http
from bot.settings import Settings
from bot.telegram import connect_bot, introduce, offer_webhook
from bot.vaults import open_vault
from core.book import Book
from core.dates import Clock
from core.services.transaction import InvoiceLimits
from dialogs.flows import EVERYTHING
from dialogs.kit.context import Setup
from dialogs.kit.voice import Voice
from dialogs.payments.invoices import LIFE_COMPANY, NON_LIFE_COMPANY
from locales import LANGUAGES

WORKERS = 8
URGENT_WORKERS = 2


@dataclass(frozen=True, slots=True)
class Running:
    office: Office
    schedule: Schedule
    presence: Presence
    webhook: Webhook | None
    delivery: Delivery | None = None


@asynccontextmanager
async def run_bot(
    settings: Settings, book: Book, engine: AsyncEngine, clock: Clock
) -> AsyncIterator[Running]:
    async with open_http() as http:
        bot, username = await connect_bot(settings, http)
        vault = await open_vault(settings, engine)
        setup = Setup(
            flow=EVERYTHING,
            voices=_voices(),
            bot_username=username,
            ops_chat_id=settings.ops_chat_id or 0,
            ops_language=settings.ops_language,
            staff_ids=settings.staff_ids,
        )
        limits = InvoiceLimits(settings.invoice_min, settings.invoice_max)
        office = Office(engine, setup, book, clock, limits)

        intake = Intake(office, bot, limit_floods=settings.pacing)
        webhook = None
        if settings.webhook_url and settings.webhook_secret:
            secret = settings.webhook_secret.get_secret_value()
            webhook = Webhook(bot, intake, office.meters, settings.webhook_url, secret)
        listen = webhook.keep_registered if webhook else Poller(bot, http, intake).run
        alerts = Alerts()
        workers = Workers(office, alerts, WORKERS, urgent=False)
        urgent_workers = Workers(office, alerts, URGENT_WORKERS, urgent=True)
        pacer = Pacer(enabled=settings.pacing)
        courier = Courier(bot, pacer, Library(engine, vault), _provider_tokens(settings))
        delivery = Delivery(office, courier, alerts)
        schedule = Schedule(office, NationalBank(office, http, settings.rates_url))
        jobs = Jobs(office, file_jobs(office, bot, vault))
        presence = Presence(
            engine,
            bells={
                "updates": [workers.bell],
                "urgent_updates": [urgent_workers.bell],
                "outbox": [delivery.bell],
                "jobs": [jobs.bell],
            },
            duties=[pacer.lead, listen, delivery.run, jobs.run, schedule.run],
        )

        await introduce(bot, setup)
        if webhook:
            await offer_webhook(webhook)
        async with (
            office.lines.kept(),
            aclosing(intake),
            in_background(workers.run, urgent_workers.run, presence.run),
        ):
            yield Running(office, schedule, presence, webhook, delivery)


@cache
def _voices() -> dict[str, Voice]:
    return {language: Voice(language) for language in LANGUAGES}


def _provider_tokens(settings: Settings) -> dict[str, str]:
    tokens = {
        NON_LIFE_COMPANY: settings.provider_token,
        LIFE_COMPANY: settings.life_provider_token or settings.provider_token,
    }
    return {company: token.get_secret_value() for company, token in tokens.items() if token}
