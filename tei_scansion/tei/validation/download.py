"""Download a schema into the store. This is the only module that uses the network."""

import os
import string
from collections.abc import Callable
from functools import partial
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from tei_scansion.base.errors import InputError
from tei_scansion.base.version import __version__
from tei_scansion.tei.validation import store

#: How long a server may stay silent, in seconds, and how large a schema may be, in bytes. Both were set by hand.
#: ``tei_all`` has about one megabyte.
_TIMEOUT, _MAX_BYTES = 30, 30_000_000


def fetch(address: str, announce: Callable[[str], None]) -> None:
    """Download the schema at *address* into the store, or raise ``InputError`` and leave the store as it was.

    *announce* is called with each URL before it is asked for.
    """
    url = address
    if store.identity(address) == store.TEI_ALL:
        address, url = store.TEI_ALL, os.environ.get("TEI_SCANSION_TEI_ALL") or store.TEI_ALL_URL
    download = partial(_download, announce=announce)
    try:
        store.add(address, download(url), url, url, download)
    except InputError as error:
        raise InputError(f"{error}; if you have a copy, run: tei-scansion schemas add FILE --as {address}") from None


class _SameSchemaOnly(HTTPRedirectHandler):
    """Follows a redirect only to another address of the same schema, such as its ``https`` form.

    Anything else might be another version, and would be stored under an address that does not name it.
    """

    def __init__(self, announce: Callable[[str], None]) -> None:
        self._announce = announce

    def redirect_request(self, req: Request, fp: Any, code: int, msg: str, headers: Any, newurl: str) -> Request:
        is_as_secure = urlsplit(newurl).scheme in ("https", req.type)
        if store.identity(newurl) != store.identity(req.full_url) or not is_as_secure:
            fp.close()
            raise URLError(
                f"the server redirects to another address, {newurl}, which is not followed; "
                "if that is the schema that you mean, save it from a browser"
            )
        self._announce(newurl)
        return Request(newurl, headers=req.headers)

    http_error_308 = HTTPRedirectHandler.http_error_302  # Python 3.10 does not know this status.


def _download(url: str, announce: Callable[[str], None]) -> bytes:
    if not url.lower().startswith(("http://", "https://")):
        raise InputError(f"{url}: only an address that starts with http:// or https:// can be downloaded")
    announce(url)
    try:
        request = Request(quote(url, safe=string.punctuation), headers={"User-Agent": f"tei-scansion/{__version__}"})
        with build_opener(_SameSchemaOnly(announce)).open(request, timeout=_TIMEOUT) as reply:
            data: bytes = reply.read(_MAX_BYTES + 1)
            if len(data) > _MAX_BYTES:
                raise URLError(f"it is larger than the limit of {_MAX_BYTES // 10**6} MB")
            if reply.length:  # These bytes were promised and did not come.
                raise URLError("the reply was cut off")
            return data
    except HTTPError as error:
        error.close()
        cause = f"the server answers {error.code} {error.reason}"
    except URLError as error:
        cause = str(error.reason)
    except HTTPException as error:
        cause = f"the reply was cut off or garbled ({type(error).__name__})"
    except (OSError, ValueError) as error:
        cause = str(error)
    raise InputError(f"{url}: cannot download it: {' '.join(cause.split())}")
