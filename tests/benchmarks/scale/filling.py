"""Years of business, made by copying the rows that one client's real visit left behind."""

from sqlalchemy import text

from core.storage.schema import metadata

# Copy number n of anything has the id FIRST + n, far above those that the bot gives out.
FIRST = 10**12
OWN = f"{FIRST} + n"
AGO = "interval '3 days' + n % 1500 * interval '1 day'"
SURNAME = "translate(md5(n::text), '0123456789abcdef', 'абвгдеиклмнорсту')"
EMPTY = "'{}'"


def every(step, table, where="true", **columns):
    return step, table, where, columns


COPIES = (
    every(1, "clients", "profile <> '{}'", profile=EMPTY, conversation=EMPTY, tidy_on="NULL"),
    every(1, "orders", details=EMPTY),
    every(1, "consents"),
    every(
        1,
        "contracts",
        holder_phone="'+37544' || 1000000 + n",
        review_on="review_on + 30 + (n % 300)::int",
    ),
    every(1, "insured", client_id="NULL"),
    every(1, "ledger", "kind = 'premium'", reverses_id="NULL"),
    every(1, "documents", "key LIKE 'policy:%'"),
    every(1, "audit"),
    every(10, "claims", first_claim_id="NULL"),
    every(10, "timeline"),
    every(10, "acts"),
    every(10, "uploads"),
    every(5, "tasks", "kind = 'claim'", subject_id=OWN),
    every(10, "dialogue", author_id=OWN, document_id="NULL"),
    every(10, "requests", status="'done'"),
    every(10, "message_slots", chat_id=OWN, filled_at="now()"),
    every(10, "updates", update_id=OWN, lane=OWN, body=EMPTY, handled_at="now()"),
    every(10, "outbox", chat_id=OWN, params=EMPTY, done_at="now()"),
)
REFERENCES = ("client", "contract", "order", "insured", "claim", "task", "document")
UNIQUE_TEXTS = ("token", "number", "charge_id", "key", "folder", "sha256")
PAST = ("issued_at", "recorded_at", "placed_at", "filed_at", "day")
USUAL = {
    "id": OWN,
    "search_name": SURNAME,
    **{f"{name}_id": OWN for name in REFERENCES},
    **{name: f"{name} || '-' || n" for name in UNIQUE_TEXTS},
    **{name: f"{name} - ({AGO})" for name in PAST},
}
PLAIN_INDEXES = """
    SELECT indexrelid::regclass::text, pg_get_indexdef(indexrelid) FROM pg_index
    JOIN pg_class ON oid = indexrelid
    WHERE relnamespace = 'public'::regnamespace AND NOT indisunique
"""


async def fill(engine, policies):
    async with engine.connect() as db:
        db = await db.execution_options(isolation_level="AUTOCOMMIT")
        # As a replica the session checks no foreign keys, and indexes are quicker built afterwards.
        await db.execute(text("SET session_replication_role = replica"))
        indexes = (await db.execute(text(PLAIN_INDEXES))).all()
        for name, _ in indexes:
            await db.execute(text(f"DROP INDEX {name}"))
        for step, table, where, columns in COPIES:
            names = metadata.tables[table].c.keys()
            values = ", ".join((USUAL | columns).get(name, f'"{name}"') for name in names)
            quoted = ", ".join(f'"{name}"' for name in names)
            copied = await db.exec_driver_sql(
                f"INSERT INTO {table} ({quoted}) "
                f"SELECT {values} FROM (SELECT * FROM {table} WHERE {where} LIMIT 1) AS model, "
                f"generate_series({step}::bigint, {policies}, {step}) AS n"
            )
            assert copied.rowcount == policies // step, f"The visit left no row in {table}"
        for _, definition in indexes:
            await db.exec_driver_sql(definition)
        for statement in ("RESET session_replication_role", "VACUUM ANALYZE", "CHECKPOINT"):
            await db.execute(text(statement))
