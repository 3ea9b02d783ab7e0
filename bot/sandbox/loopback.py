"""The sandbox has no sign-in, so it speaks with this computer alone."""

from functools import lru_cache
from ipaddress import ip_address

from aiohttp import web
from aiohttp.typedefs import Handler
from yarl import URL


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False


@lru_cache(maxsize=16)
def is_loopback_url(url: str) -> bool:
    try:
        parsed = URL(url)
        return parsed.scheme in {"http", "https"} and is_loopback(parsed.host or "")
    except ValueError:
        return False


@web.middleware
async def refuse_other_sites(request: web.Request, handler: Handler) -> web.StreamResponse:
    """Another site open in the same browser may link to the page, and do nothing more."""
    own_origin = f"http://{request.host}"
    sent_by = request.headers.get("Sec-Fetch-Site", "none")
    if (
        not is_loopback_url(own_origin)
        or request.headers.get("Origin", own_origin) != own_origin
        or (sent_by not in {"none", "same-origin"} and request.path != "/")
    ):
        raise web.HTTPForbidden(
            text="The sandbox answers only its own page, on a loopback address."
        )
    return await handler(request)
