"""What this copy counts as it works."""

from enum import StrEnum, auto

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector

SECONDS = (0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60)


class Failed(StrEnum):
    UPDATE = auto()
    SENDING = auto()
    MESSAGE = auto()
    JOB = auto()
    ROUTINE = auto()


class Meters:
    def __init__(self) -> None:
        self.registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        self.update_seconds = Histogram(
            "polisbot_update_seconds",
            "From an update's arrival to the end of its handling",
            buckets=SECONDS,
            registry=registry,
        )
        self.message_seconds = Histogram(
            "polisbot_message_seconds",
            "From writing an answer to Telegram's taking it",
            buckets=SECONDS,
            registry=registry,
        )
        self.webhook_requests = Counter(
            "polisbot_webhook_requests", "Requests to the webhook", ["outcome"], registry=registry
        )
        self.last_round = Gauge(
            "polisbot_last_round_timestamp_seconds",
            "When this copy last finished a round of scheduled work",
            registry=registry,
        )
        failures = Counter("polisbot_failures", "Work that failed", ["of"], registry=registry)
        self.failures = {kind: failures.labels(kind) for kind in Failed}
