"""Where the vault's objects lie: a folder, or s3://bucket/prefix.

S3 is configured by the usual AWS_* variables, or in the URL: ?endpoint=https://…&region=….
"""

import os
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

from obstore.exceptions import UnknownConfigurationKeyError
from obstore.store import LocalStore, S3Store

# Callers retry in the background, so an outage is reported soon.
S3_RETRIES = 2
S3_TIMEOUT = timedelta(minutes=2)


def open_store(location: str | Path) -> LocalStore | S3Store:
    if isinstance(location, Path) or "://" not in location:
        folder = Path(location).resolve()
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        return LocalStore(folder)
    url, _, query = location.partition("?")
    if not url.startswith("s3://"):
        raise ValueError("Documents are kept in a folder or at an s3://bucket/prefix URL.")
    options: Any = dict(parse_qsl(query))
    endpoint = options.get("endpoint") or os.environ.get("AWS_ENDPOINT_URL", "")
    try:
        return S3Store.from_url(
            url,
            config=options,
            client_options={"allow_http": endpoint.startswith("http://"), "timeout": S3_TIMEOUT},
            retry_config={"max_retries": S3_RETRIES},
        )
    except UnknownConfigurationKeyError as error:
        raise ValueError(f"The documents' S3 URL has an unknown option: {error}") from error


def folder_of(store: LocalStore | S3Store) -> Path | None:
    return store.prefix if isinstance(store, LocalStore) else None


def flush_to_disk(folder: Path, name: str) -> None:
    """Sync a file and the folders that lead to it, which obstore leaves to the system."""
    for part in (Path(name), *Path(name).parents):
        descriptor = os.open(folder / part, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
