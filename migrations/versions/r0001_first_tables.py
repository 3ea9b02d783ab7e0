"""The first tables, with the triggers that announce new work and guard the ledger."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

revision = "0001"
down_revision = None


def upgrade() -> None:
    _create_tables()
    op.execute("CREATE SEQUENCE contract_numbers")
    _announce_new_rows()
    _forbid_rewriting_history()


def _announce_new_rows() -> None:
    op.execute("""
        CREATE FUNCTION announce() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN PERFORM pg_notify(TG_ARGV[0], ''); RETURN NULL; END $$
    """)
    for channel, table, when in (
        ("updates", "updates", "NOT NEW.urgent"),
        ("urgent_updates", "updates", "NEW.urgent"),
        ("outbox", "outbox", "true"),
        ("jobs", "jobs", "true"),
    ):
        op.execute(f"""
            CREATE TRIGGER announce_{channel} AFTER INSERT ON {table}
            FOR EACH ROW WHEN ({when}) EXECUTE FUNCTION announce('{channel}')
        """)


def _forbid_rewriting_history() -> None:
    op.execute("""
        CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN RAISE EXCEPTION USING MESSAGE = TG_TABLE_NAME || ' is append-only'; END $$
    """)
    for table in ("ledger", "audit"):
        op.execute(f"""
            CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table}
            FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()
        """)


def _create_tables() -> None:
    op.create_table(
        "attempts",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("attempts_pk")),
    )
    op.create_index(op.f("attempts_at_idx"), "attempts", ["at"], unique=False)
    op.create_index(op.f("attempts_key_at_idx"), "attempts", ["key", "at"], unique=False)
    op.create_table(
        "audit",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("actor_id", sa.BigInteger(), nullable=True),
        sa.Column("action", sa.Text(), nullable=False),
        sa.Column("details", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("audit_pk")),
    )
    op.create_table(
        "chat_moves",
        sa.Column("chat_id", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("moved_to", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("chat_id", name=op.f("chat_moves_pk")),
    )
    op.create_table(
        "clients",
        sa.Column("id", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("nickname", sa.Text(), nullable=False),
        sa.Column("language", sa.Text(), nullable=False),
        sa.Column("profile", postgresql.JSONB(), server_default="{}", nullable=False),
        sa.Column(
            "conversation",
            postgresql.JSONB(astext_type=sa.Text()),
            server_default="{}",
            nullable=False,
        ),
        sa.Column("joined_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("tidy_on", sa.Date(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("clients_pk")),
    )
    op.create_index(op.f("clients_tidy_on_idx"), "clients", ["tidy_on"], unique=False)
    op.create_table(
        "digests",
        sa.Column("day", sa.Date(), nullable=False),
        sa.PrimaryKeyConstraint("day", name=op.f("digests_pk")),
    )
    op.create_table(
        "facts",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("name", name=op.f("facts_pk")),
    )
    op.create_table(
        "lanes",
        sa.Column("lane", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("rested_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("warned", sa.Boolean(), server_default="false", nullable=False),
        sa.PrimaryKeyConstraint("lane", name=op.f("lanes_pk")),
    )
    op.create_table(
        "message_slots",
        sa.Column("chat_id", sa.BigInteger(), nullable=False),
        sa.Column("slot", sa.Text(), nullable=False),
        sa.Column("message_id", sa.BigInteger(), nullable=True),
        sa.Column(
            "filled_at", sa.DateTime(timezone=True), server_default=sa.text("now()"), nullable=False
        ),
        sa.PrimaryKeyConstraint("chat_id", "slot", name=op.f("message_slots_pk")),
    )
    op.create_index(
        op.f("message_slots_filled_at_idx"), "message_slots", ["filled_at"], unique=False
    )
    op.create_table(
        "outbox",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("chat_id", sa.BigInteger(), nullable=True),
        sa.Column("method", sa.Text(), nullable=False),
        sa.Column("params", sa.Text(), nullable=False),
        sa.Column("priority", sa.SmallInteger(), nullable=False),
        sa.Column("slot", sa.Text(), nullable=True),
        sa.Column("placing", sa.Text(), nullable=True),
        sa.Column("pressed_message_id", sa.BigInteger(), nullable=True),
        sa.Column("document_id", sa.BigInteger(), nullable=True),
        sa.Column("attempts", sa.Integer(), server_default="0", nullable=False),
        sa.Column(
            "queued_at", sa.DateTime(timezone=True), server_default=sa.text("now()"), nullable=False
        ),
        sa.Column(
            "not_before",
            sa.DateTime(timezone=True),
            server_default=sa.text("now()"),
            nullable=False,
        ),
        sa.Column("done_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("error", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("outbox_pk")),
    )
    op.create_index(
        "outbox_chat_idx",
        "outbox",
        ["chat_id", "id"],
        unique=False,
        postgresql_where=sa.text("done_at IS NULL"),
    )
    op.create_index(
        "outbox_failed_idx",
        "outbox",
        ["done_at"],
        unique=False,
        postgresql_where=sa.text("done_at IS NOT NULL AND error IS NOT NULL"),
    )
    op.create_index(
        "outbox_sent_idx",
        "outbox",
        ["done_at"],
        unique=False,
        postgresql_where=sa.text("done_at IS NOT NULL AND error IS NULL"),
    )
    op.create_index(
        "outbox_waiting_idx",
        "outbox",
        ["priority", "id"],
        unique=False,
        postgresql_where=sa.text("done_at IS NULL"),
    )
    op.create_table(
        "rates",
        sa.Column("currency", sa.Text(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("rate", sa.Numeric(), nullable=False),
        sa.Column("entered_by", sa.BigInteger(), nullable=True),
        sa.PrimaryKeyConstraint("currency", "day", name=op.f("rates_pk")),
    )
    op.create_table(
        "shredding",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("sha256", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("shredding_pk")),
    )
    op.create_table(
        "updates",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("update_id", sa.BigInteger(), nullable=False),
        sa.Column("lane", sa.BigInteger(), nullable=True),
        sa.Column("urgent", sa.Boolean(), nullable=False),
        sa.Column("body", sa.Text(), nullable=False),
        sa.Column(
            "received_at",
            sa.DateTime(timezone=True),
            server_default=sa.text("now()"),
            nullable=False,
        ),
        sa.Column(
            "due_at", sa.DateTime(timezone=True), server_default=sa.text("now()"), nullable=False
        ),
        sa.Column("handled_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("error", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("updates_pk")),
        sa.UniqueConstraint("update_id", name=op.f("updates_update_id_key")),
    )
    op.create_index(
        "updates_failed_idx",
        "updates",
        ["handled_at"],
        unique=False,
        postgresql_where=sa.text("error IS NOT NULL"),
    )
    op.create_index(
        "updates_handled_idx",
        "updates",
        ["handled_at"],
        unique=False,
        postgresql_where=sa.text("handled_at IS NOT NULL AND error IS NULL"),
    )
    op.create_index(
        "updates_lane_idx",
        "updates",
        ["lane", "id"],
        unique=False,
        postgresql_where=sa.text("handled_at IS NULL"),
    )
    op.create_index(
        "updates_waiting_idx",
        "updates",
        ["urgent", "due_at", "id"],
        unique=False,
        postgresql_where=sa.text("handled_at IS NULL"),
    )
    op.create_table(
        "contracts",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("number", sa.Text(), nullable=False),
        sa.Column("line", sa.Text(), nullable=False),
        sa.Column("client_id", sa.BigInteger(), nullable=True),
        sa.Column("holder_name", sa.Text(), nullable=False),
        sa.Column("search_name", sa.Text(collation="C"), nullable=False),
        sa.Column("holder_phone", sa.Text(), nullable=True),
        sa.Column("start", sa.Date(), nullable=False),
        sa.Column("last_day", sa.Date(), nullable=False),
        sa.Column("book_version", sa.Text(), nullable=False),
        sa.Column("terms", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column("issued_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("ended_on", sa.Date(), nullable=True),
        sa.Column("end_clause", sa.Text(), nullable=True),
        sa.Column("review_on", sa.Date(), nullable=True),
        sa.Column("awaits_payments", sa.Boolean(), server_default="false", nullable=False),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("contracts_client_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("contracts_pk")),
        sa.UniqueConstraint("number", name=op.f("contracts_number_key")),
    )
    op.create_index(
        op.f("contracts_awaits_payments_idx"),
        "contracts",
        ["awaits_payments"],
        unique=False,
        postgresql_where="awaits_payments",
    )
    op.create_index(op.f("contracts_book_version_idx"), "contracts", ["book_version"], unique=False)
    op.create_index(op.f("contracts_client_id_idx"), "contracts", ["client_id"], unique=False)
    op.create_index(op.f("contracts_holder_phone_idx"), "contracts", ["holder_phone"], unique=False)
    op.create_index(op.f("contracts_issued_at_idx"), "contracts", ["issued_at"], unique=False)
    op.create_index(op.f("contracts_review_on_idx"), "contracts", ["review_on"], unique=False)
    op.create_index(op.f("contracts_search_name_idx"), "contracts", ["search_name"], unique=False)
    op.create_table(
        "documents",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("key", sa.Text(collation="C"), nullable=True),
        sa.Column("client_id", sa.BigInteger(), nullable=True),
        sa.Column("filename", sa.Text(), nullable=False),
        sa.Column("template", sa.Text(), nullable=True),
        sa.Column(
            "data", postgresql.JSONB(none_as_null=True, astext_type=sa.Text()), nullable=True
        ),
        sa.Column("sha256", sa.Text(), nullable=True),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("documents_client_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("documents_pk")),
        sa.UniqueConstraint("key", name=op.f("documents_key_key")),
    )
    op.create_index(op.f("documents_client_id_idx"), "documents", ["client_id"], unique=False)
    op.create_index(op.f("documents_sha256_idx"), "documents", ["sha256"], unique=False)
    op.create_table(
        "jobs",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("client_id", sa.BigInteger(), nullable=False),
        sa.Column("subject_id", sa.BigInteger(), nullable=False),
        sa.Column("attempts", sa.Integer(), server_default="0", nullable=False),
        sa.Column("run_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("jobs_client_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("jobs_pk")),
        sa.UniqueConstraint(
            "kind", "client_id", "subject_id", name=op.f("jobs_kind_client_id_subject_id_key")
        ),
    )
    op.create_index(op.f("jobs_run_at_idx"), "jobs", ["run_at"], unique=False)
    op.create_table(
        "orders",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("token", sa.Text(), nullable=False),
        sa.Column("client_id", sa.BigInteger(), nullable=False),
        sa.Column("purpose", sa.Text(), nullable=False),
        sa.Column("details", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column("amount", sa.Numeric(precision=16, scale=2), nullable=False),
        sa.Column("rate", sa.Numeric(), nullable=True),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("placed_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("orders_client_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("orders_pk")),
        sa.UniqueConstraint("token", name=op.f("orders_token_key")),
    )
    op.create_index(op.f("orders_client_id_idx"), "orders", ["client_id"], unique=False)
    op.create_index(
        "orders_unpaid_idx",
        "orders",
        ["placed_at"],
        unique=False,
        postgresql_where=sa.text("(status IN ('open', 'cancelled') AND details <> '{}')"),
    )
    op.create_table(
        "tasks",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("subject_id", sa.BigInteger(), nullable=False),
        sa.Column("cause", sa.Text(), nullable=True),
        sa.Column("client_id", sa.BigInteger(), nullable=True),
        sa.Column("assignee_id", sa.BigInteger(), nullable=True),
        sa.Column("due_on", sa.Date(), nullable=True),
        sa.Column("alarm", sa.Text(), nullable=True),
        sa.Column("opened_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["assignee_id"], ["clients.id"], name=op.f("tasks_assignee_id_fk")),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("tasks_client_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("tasks_pk")),
    )
    op.create_index(op.f("tasks_client_id_idx"), "tasks", ["client_id"], unique=False)
    op.create_index(
        "tasks_due_idx",
        "tasks",
        ["due_on", "id"],
        unique=False,
        postgresql_where=sa.text("closed_at IS NULL"),
    )
    op.create_index(
        "tasks_open_key",
        "tasks",
        ["kind", "subject_id"],
        unique=True,
        postgresql_where=sa.text("closed_at IS NULL"),
    )
    op.create_index("tasks_subject_idx", "tasks", ["kind", "subject_id"], unique=False)
    op.create_table(
        "consents",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("client_id", sa.BigInteger(), nullable=False),
        sa.Column("subject", sa.Text(), nullable=False),
        sa.Column("version", sa.Text(), nullable=False),
        sa.Column("language", sa.Text(), nullable=False),
        sa.Column("order_id", sa.BigInteger(), nullable=True),
        sa.Column("given_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("withdrawn_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("consents_client_id_fk")),
        sa.ForeignKeyConstraint(["order_id"], ["orders.id"], name=op.f("consents_order_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("consents_pk")),
    )
    op.create_index(op.f("consents_client_id_idx"), "consents", ["client_id"], unique=False)
    op.create_table(
        "dialogue",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("task_id", sa.BigInteger(), nullable=False),
        sa.Column("author_id", sa.BigInteger(), nullable=False),
        sa.Column("text", sa.Text(), nullable=True),
        sa.Column("document_id", sa.BigInteger(), nullable=True),
        sa.Column("said_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["author_id"], ["clients.id"], name=op.f("dialogue_author_id_fk")),
        sa.ForeignKeyConstraint(
            ["document_id"], ["documents.id"], name=op.f("dialogue_document_id_fk")
        ),
        sa.ForeignKeyConstraint(["task_id"], ["tasks.id"], name=op.f("dialogue_task_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("dialogue_pk")),
    )
    op.create_index(op.f("dialogue_author_id_idx"), "dialogue", ["author_id"], unique=False)
    op.create_index(op.f("dialogue_document_id_idx"), "dialogue", ["document_id"], unique=False)
    op.create_index(op.f("dialogue_task_id_idx"), "dialogue", ["task_id"], unique=False)
    op.create_table(
        "imports",
        sa.Column("contract_id", sa.BigInteger(), nullable=False),
        sa.Column("marks", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.ForeignKeyConstraint(
            ["contract_id"], ["contracts.id"], name=op.f("imports_contract_id_fk")
        ),
        sa.PrimaryKeyConstraint("contract_id", name=op.f("imports_pk")),
    )
    op.create_table(
        "insured",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("contract_id", sa.BigInteger(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("search_name", sa.Text(collation="C"), nullable=False),
        sa.Column("born", sa.Date(), nullable=False),
        sa.Column("is_holder", sa.Boolean(), nullable=False),
        sa.Column("client_id", sa.BigInteger(), nullable=True),
        sa.Column("invitation", sa.Text(), nullable=True),
        sa.Column("invited_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("phone", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("insured_client_id_fk")),
        sa.ForeignKeyConstraint(
            ["contract_id"], ["contracts.id"], name=op.f("insured_contract_id_fk")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("insured_pk")),
        sa.UniqueConstraint("invitation", name=op.f("insured_invitation_key")),
    )
    op.create_index(op.f("insured_client_id_idx"), "insured", ["client_id"], unique=False)
    op.create_index(op.f("insured_contract_id_idx"), "insured", ["contract_id"], unique=False)
    op.create_index(op.f("insured_phone_idx"), "insured", ["phone"], unique=False)
    op.create_index(op.f("insured_search_name_idx"), "insured", ["search_name"], unique=False)
    op.create_table(
        "ledger",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("amount", sa.Numeric(precision=16, scale=2), nullable=False),
        sa.Column("currency", sa.Text(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("rate", sa.Numeric(), nullable=True),
        sa.Column("client_id", sa.BigInteger(), nullable=True),
        sa.Column("contract_id", sa.BigInteger(), nullable=True),
        sa.Column("order_id", sa.BigInteger(), nullable=True),
        sa.Column("charge_id", sa.Text(), nullable=True),
        sa.Column("bank_reference", sa.Text(), nullable=True),
        sa.Column("reverses_id", sa.BigInteger(), nullable=True),
        sa.Column("recorded_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("ledger_client_id_fk")),
        sa.ForeignKeyConstraint(
            ["contract_id"], ["contracts.id"], name=op.f("ledger_contract_id_fk")
        ),
        sa.ForeignKeyConstraint(["order_id"], ["orders.id"], name=op.f("ledger_order_id_fk")),
        sa.ForeignKeyConstraint(["reverses_id"], ["ledger.id"], name=op.f("ledger_reverses_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("ledger_pk")),
        sa.UniqueConstraint("charge_id", name=op.f("ledger_charge_id_key")),
    )
    op.create_index(op.f("ledger_client_id_idx"), "ledger", ["client_id"], unique=False)
    op.create_index(op.f("ledger_contract_id_idx"), "ledger", ["contract_id"], unique=False)
    op.create_index(op.f("ledger_day_idx"), "ledger", ["day"], unique=False)
    op.create_index(op.f("ledger_recorded_at_idx"), "ledger", ["recorded_at"], unique=False)
    op.create_index(op.f("ledger_reverses_id_idx"), "ledger", ["reverses_id"], unique=False)
    op.create_table(
        "payouts",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("contract_id", sa.BigInteger(), nullable=False),
        sa.Column("client_id", sa.BigInteger(), nullable=True),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("number", sa.Integer(), nullable=True),
        sa.Column("amount", sa.Numeric(precision=16, scale=2), nullable=False),
        sa.Column("bonus", sa.Numeric(precision=16, scale=2), server_default="0", nullable=False),
        sa.Column("currency", sa.Text(), nullable=False),
        sa.Column("payee", sa.Text(), nullable=False),
        sa.Column("destination", postgresql.JSONB(), nullable=True),
        sa.Column("opens_on", sa.Date(), nullable=True),
        sa.Column("due_on", sa.Date(), nullable=True),
        sa.Column("approved_by", sa.BigInteger(), nullable=True),
        sa.Column("confirmed_by", sa.BigInteger(), nullable=True),
        sa.Column("paid_on", sa.Date(), nullable=True),
        sa.Column("is_cancelled", sa.Boolean(), server_default="false", nullable=False),
        sa.ForeignKeyConstraint(
            ["approved_by"], ["clients.id"], name=op.f("payouts_approved_by_fk")
        ),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("payouts_client_id_fk")),
        sa.ForeignKeyConstraint(
            ["confirmed_by"], ["clients.id"], name=op.f("payouts_confirmed_by_fk")
        ),
        sa.ForeignKeyConstraint(
            ["contract_id"], ["contracts.id"], name=op.f("payouts_contract_id_fk")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("payouts_pk")),
    )
    op.create_index(op.f("payouts_client_id_idx"), "payouts", ["client_id"], unique=False)
    op.create_index(op.f("payouts_contract_id_idx"), "payouts", ["contract_id"], unique=False)
    op.create_index(op.f("payouts_opens_on_idx"), "payouts", ["opens_on"], unique=False)
    op.create_table(
        "premium_returns",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("contract_id", sa.BigInteger(), nullable=False),
        sa.Column("client_id", sa.BigInteger(), nullable=True),
        sa.Column("ground", sa.Text(), nullable=False),
        sa.Column("roubles", sa.Numeric(precision=16, scale=2), nullable=False),
        sa.Column("due_on", sa.Date(), nullable=False),
        sa.Column("iban", sa.Text(), nullable=True),
        sa.Column("in_cash", sa.Boolean(), server_default="false", nullable=False),
        sa.Column("paid_on", sa.Date(), nullable=True),
        sa.ForeignKeyConstraint(
            ["client_id"], ["clients.id"], name=op.f("premium_returns_client_id_fk")
        ),
        sa.ForeignKeyConstraint(
            ["contract_id"], ["contracts.id"], name=op.f("premium_returns_contract_id_fk")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("premium_returns_pk")),
    )
    op.create_index(
        op.f("premium_returns_contract_id_idx"), "premium_returns", ["contract_id"], unique=False
    )
    op.create_table(
        "reminders",
        sa.Column("contract_id", sa.BigInteger(), nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["contract_id"], ["contracts.id"], name=op.f("reminders_contract_id_fk")
        ),
        sa.PrimaryKeyConstraint("contract_id", "key", name=op.f("reminders_pk")),
    )
    op.create_table(
        "requests",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("client_id", sa.BigInteger(), nullable=False),
        sa.Column("contract_id", sa.BigInteger(), nullable=True),
        sa.Column("details", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("answer", sa.Text(), nullable=True),
        sa.Column("sent_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("decided_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("requests_client_id_fk")),
        sa.ForeignKeyConstraint(
            ["contract_id"], ["contracts.id"], name=op.f("requests_contract_id_fk")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("requests_pk")),
    )
    op.create_index(op.f("requests_client_id_idx"), "requests", ["client_id"], unique=False)
    op.create_index(op.f("requests_contract_id_idx"), "requests", ["contract_id"], unique=False)
    op.create_table(
        "uploads",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("client_id", sa.BigInteger(), nullable=False),
        sa.Column("purpose", sa.Text(), nullable=False),
        sa.Column("folder", sa.Text(), nullable=False),
        sa.Column("label", sa.Text(), nullable=True),
        sa.Column("file_id", sa.Text(), nullable=False),
        sa.Column("filename", sa.Text(), nullable=True),
        sa.Column("caption", sa.Text(), nullable=True),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("cause", sa.Text(), nullable=True),
        sa.Column(
            "findings", postgresql.JSONB(astext_type=sa.Text()), server_default="{}", nullable=False
        ),
        sa.Column("sha256", sa.Text(), nullable=True),
        sa.Column("document_id", sa.BigInteger(), nullable=True),
        sa.Column("answered", sa.Boolean(), server_default="false", nullable=False),
        sa.Column("arrived_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("uploads_client_id_fk")),
        sa.ForeignKeyConstraint(
            ["document_id"], ["documents.id"], name=op.f("uploads_document_id_fk")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("uploads_pk")),
    )
    op.create_index(op.f("uploads_client_id_idx"), "uploads", ["client_id"], unique=False)
    op.create_index(op.f("uploads_document_id_idx"), "uploads", ["document_id"], unique=False)
    op.create_index(op.f("uploads_folder_idx"), "uploads", ["folder"], unique=False)
    op.create_index(op.f("uploads_sha256_idx"), "uploads", ["sha256"], unique=False)
    op.create_index(
        "uploads_unanswered_idx",
        "uploads",
        ["client_id"],
        unique=False,
        postgresql_where=sa.text("NOT answered"),
    )
    op.create_table(
        "claims",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("number", sa.Text(), nullable=False),
        sa.Column("client_id", sa.BigInteger(), nullable=False),
        sa.Column("contract_id", sa.BigInteger(), nullable=True),
        sa.Column("insured_id", sa.BigInteger(), nullable=True),
        sa.Column("first_claim_id", sa.BigInteger(), nullable=True),
        sa.Column("line", sa.Text(), nullable=False),
        sa.Column("is_fast_tracked", sa.Boolean(), nullable=False),
        sa.Column("folder", sa.Text(), nullable=False),
        sa.Column("report", postgresql.JSONB(), nullable=False),
        sa.Column("stage", sa.Text(), nullable=False),
        sa.Column("proposal", postgresql.JSONB(), nullable=True),
        sa.Column("filed_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("unchecked_since", sa.Date(), nullable=False),
        sa.Column("documents_on", sa.Date(), nullable=False),
        sa.ForeignKeyConstraint(["client_id"], ["clients.id"], name=op.f("claims_client_id_fk")),
        sa.ForeignKeyConstraint(
            ["contract_id"], ["contracts.id"], name=op.f("claims_contract_id_fk")
        ),
        sa.ForeignKeyConstraint(
            ["first_claim_id"], ["claims.id"], name=op.f("claims_first_claim_id_fk")
        ),
        sa.ForeignKeyConstraint(["insured_id"], ["insured.id"], name=op.f("claims_insured_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("claims_pk")),
        sa.UniqueConstraint("folder", name=op.f("claims_folder_key")),
        sa.UniqueConstraint("number", name=op.f("claims_number_key")),
    )
    op.create_index(op.f("claims_client_id_idx"), "claims", ["client_id"], unique=False)
    op.create_index(op.f("claims_contract_id_idx"), "claims", ["contract_id"], unique=False)
    op.create_index(op.f("claims_filed_at_idx"), "claims", ["filed_at"], unique=False)
    op.create_index(op.f("claims_insured_id_idx"), "claims", ["insured_id"], unique=False)
    op.create_table(
        "acts",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("claim_id", sa.BigInteger(), nullable=False),
        sa.Column("contract_id", sa.BigInteger(), nullable=False),
        sa.Column("assessment", postgresql.JSONB(), nullable=False),
        sa.Column("payments", postgresql.JSONB(), nullable=False),
        sa.Column("roubles", sa.Numeric(precision=16, scale=2), nullable=False),
        sa.Column("rate", sa.Numeric(), nullable=True),
        sa.Column("owed", postgresql.JSONB(), nullable=True),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("pay_by", sa.Date(), nullable=False),
        sa.Column("approved_by", sa.BigInteger(), nullable=False),
        sa.Column("confirmed_by", sa.BigInteger(), nullable=True),
        sa.Column("paid_on", sa.Date(), nullable=True),
        sa.ForeignKeyConstraint(["approved_by"], ["clients.id"], name=op.f("acts_approved_by_fk")),
        sa.ForeignKeyConstraint(["claim_id"], ["claims.id"], name=op.f("acts_claim_id_fk")),
        sa.ForeignKeyConstraint(
            ["confirmed_by"], ["clients.id"], name=op.f("acts_confirmed_by_fk")
        ),
        sa.ForeignKeyConstraint(
            ["contract_id"], ["contracts.id"], name=op.f("acts_contract_id_fk")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("acts_pk")),
    )
    op.create_index(op.f("acts_claim_id_idx"), "acts", ["claim_id"], unique=False)
    op.create_index(op.f("acts_contract_id_idx"), "acts", ["contract_id"], unique=False)
    op.create_table(
        "timeline",
        sa.Column("id", sa.BigInteger(), sa.Identity(always=False), nullable=False),
        sa.Column("claim_id", sa.BigInteger(), nullable=False),
        sa.Column("happening", sa.Text(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("details", postgresql.JSONB(), nullable=False),
        sa.ForeignKeyConstraint(["claim_id"], ["claims.id"], name=op.f("timeline_claim_id_fk")),
        sa.PrimaryKeyConstraint("id", name=op.f("timeline_pk")),
    )
    op.create_index(op.f("timeline_claim_id_idx"), "timeline", ["claim_id"], unique=False)
