"""The proxy that the system or the environment names, if any."""

from __future__ import annotations

from importlib.util import find_spec
from urllib.parse import unquote, urlsplit
from urllib.request import getproxies, proxy_bypass

import urllib3

from ..._base.errors import InputError

_CONNECTIONS = 8


def pool_for(scheme: str, host: str) -> urllib3.PoolManager:
    proxy = getproxies().get(scheme)
    local = urlsplit(f"//{host}").hostname in ("localhost", "127.0.0.1", "::1")
    if not proxy or local or proxy_bypass(host):
        return urllib3.PoolManager(maxsize=_CONNECTIONS)
    kind, _, rest = proxy.rpartition("://")
    kind = kind.lower() or "http"
    login, _, address = rest.rpartition("@")
    # The proxy's address is never quoted, for it may hold a password.
    setting = f"The proxy in {scheme.upper()}_PROXY"
    way_round = "or list the server in NO_PROXY"
    if kind.startswith("socks") and not find_spec("socks"):
        raise InputError(f"{setting} speaks SOCKS. Run `pip install pysocks`, {way_round}.")
    try:
        if kind.startswith("socks"):
            from urllib3.contrib.socks import SOCKSProxyManager

            user, _, password = map(unquote, login.partition(":"))
            return SOCKSProxyManager(
                f"{'socks5' if kind == 'socks' else kind}://{address}",
                user or None,
                password or None,
                maxsize=_CONNECTIONS,
            )
        headers = urllib3.make_headers(proxy_basic_auth=unquote(login, "latin-1") or None)
        return urllib3.ProxyManager(
            f"{kind}://{address}", proxy_headers=headers, maxsize=_CONNECTIONS
        )
    except ValueError:
        raise InputError(
            f"{setting} is no address such as http://user:password@proxy:3128. Correct it, "
            f"{way_round}."
        ) from None


def login_refused(server: str) -> InputError:
    return InputError(
        f"The proxy on the way to {server} wants a login (HTTP 407). Give it in HTTP_PROXY and "
        "HTTPS_PROXY, as http://user:password@proxy:3128, or list the server in NO_PROXY."
    )
