"""Run by Alembic, on the connection that `migrations.alembic_config` was given."""

from typing import Any, Literal

from alembic import context
from sqlalchemy import TypeDecorator

from migrations import all_tables


def render_plain_type(kind: str, item: Any, _: object) -> str | Literal[False]:
    """A migration must outlive our own column types, so it names what they store."""
    if kind == "type" and isinstance(item, TypeDecorator):
        return "sa.Text()" if item.impl_instance.python_type is str else "postgresql.JSONB()"
    return False


context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=all_tables(),
    render_item=render_plain_type,
)
context.run_migrations()
