"""Refunds and acts get a currency, and a payout says whether it goes to a company."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    for table in ("premium_returns", "acts"):
        op.add_column(table, sa.Column("currency", sa.Text(), server_default="BYN", nullable=False))
    op.add_column(
        "payouts", sa.Column("is_to_company", sa.Boolean(), server_default="false", nullable=False)
    )
    op.execute(
        """
        UPDATE payouts SET is_to_company = true FROM contracts
        WHERE contracts.id = contract_id
            AND terms #>> '{holder,unp}' IS NOT NULL
            AND terms #>> '{holder,name}' = payee
        """
    )
