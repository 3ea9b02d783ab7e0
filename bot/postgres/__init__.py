"""The PostgreSQL server that runs from the data folder when no database URL is set."""

from bot.postgres.errors import PostgresError
from bot.postgres.folder import default_data_dir
from bot.postgres.programs import binary
from bot.postgres.server import EmbeddedPostgres

__all__ = ["EmbeddedPostgres", "PostgresError", "binary", "default_data_dir"]
