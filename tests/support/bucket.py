"""A stand-in for S3 on loopback."""

import os
import re
from contextlib import asynccontextmanager
from email.utils import formatdate

from aiohttp import web
from aiohttp.test_utils import TestServer


class Bucket:
    """As much of S3 as the vault uses, keeping its objects as files."""

    def __init__(self, folder):
        self.folder = folder
        self.outage = None

    async def handle(self, request):
        if self.outage or "Credential=dummy/" not in request.headers["Authorization"]:
            return web.Response(status=self.outage or 403)
        if "list-type" in request.query:
            return self.listing(request.query["prefix"])
        if "delete" in request.query:
            return self.delete(re.search("<Key>(.*)</Key>", await request.text())[1])
        file = self.folder / request.path.removeprefix("/bucket/claims/")
        headers = {"ETag": '"1"', "Last-Modified": formatdate(usegmt=True)}
        if request.method == "PUT":
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(await request.read())
            return web.Response(headers=headers)
        if not file.exists():
            return web.Response(status=404)
        return web.Response(body=file.read_bytes(), headers=headers)

    def delete(self, key):
        (self.folder / key.removeprefix("claims/")).unlink(missing_ok=True)
        entry = f"<Deleted><Key>{key}</Key></Deleted>"
        return web.Response(text=f"<DeleteResult>{entry}</DeleteResult>")

    def listing(self, prefix):
        entries = "".join(
            f"<CommonPrefixes><Prefix>{prefix}{path.name}/</Prefix></CommonPrefixes>"
            for path in self.folder.iterdir()
        )
        return web.Response(text=f"<ListBucketResult>{entries}</ListBucketResult>")


@asynccontextmanager
async def serve_bucket(folder, monkeypatch):
    for name in [name for name in os.environ if name.startswith("AWS_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("AWS_ACCESS_KEY_ID", "dummy")
    monkeypatch.setenv("AWS_SECRET_ACCESS_KEY", "dummy")
    bucket = Bucket(folder)
    app = web.Application(client_max_size=2**25)
    app.router.add_route("*", "/bucket{key:.*}", bucket.handle)
    async with TestServer(app, host="127.0.0.1") as server:
        bucket.endpoint = f"http://127.0.0.1:{server.port}"
        bucket.url = f"s3://bucket/claims?endpoint={bucket.endpoint}"
        monkeypatch.setenv("AWS_ENDPOINT_URL", bucket.endpoint)
        yield bucket
