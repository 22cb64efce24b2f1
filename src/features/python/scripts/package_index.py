"""The package index, with its login and its certificates."""

import base64
import hashlib
import html
import os
import re
import ssl
import sys
import time
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import quote, urldefrag, urljoin, urlsplit
from urllib.request import Request, urlopen

ATTEMPTS = 4


class Unavailable(Exception):
    pass


class Index:
    """With no `url`, it is the one that the image's pip would ask."""

    def __init__(self, url, scratch):
        self.url = url and url.rstrip("/") + "/"
        self.scratch = scratch
        # A Secret that was made from a file often ends in a line break.
        self.username = os.environ.get("PYTHON_INDEX_USERNAME", "").rstrip("\r\n")
        self.password = os.environ.get("PYTHON_INDEX_PASSWORD", "").rstrip("\r\n")
        self.trust = self.write_trust(os.environ.get("PYTHON_INDEX_CA"))

    def write_trust(self, certificates):
        if certificates is None:
            return None
        public = ssl.get_default_verify_paths().cafile
        bundle = self.scratch / "trust.pem"
        bundle.write_bytes((Path(public).read_bytes() if public else b"") + b"\n" + certificates.encode())
        return str(bundle)

    def variables_for_pip(self):
        """Variables, since a command line would show the login to others on the node."""
        variables = {"PIP_CERT": self.trust} if self.trust else {}
        if not self.url:
            return variables
        parts = urlsplit(self.url)
        login = "{}:{}@".format(quote(self.username, ""), quote(self.password, "")) if self.username else ""
        variables["PIP_INDEX_URL"] = parts._replace(netloc=login + parts.netloc).geturl()
        if parts.scheme == "http":
            variables["PIP_TRUSTED_HOST"] = parts.hostname
        return variables

    def without_login(self, text):
        return re.sub(r"(?<=://)[^/\s@]+@", "", text)

    def download_pip(self):
        """The latest wheel of pip for this Python. It runs as it is, with no install."""
        page = urljoin(self.url, "pip/")
        wheels = sorted(pip_wheels_in(self.get(page).decode("utf-8", "replace")))
        if not wheels:
            raise Unavailable("the image has no pip, and {} has no wheel of it for this Python".format(page))
        address, fragment = urldefrag(urljoin(page, wheels[-1][1]))
        content = self.get(address)
        if fragment.startswith("sha256=") and fragment != "sha256=" + hashlib.sha256(content).hexdigest():
            raise Unavailable("{} does not have the checksum that the index gives".format(address.split("?")[0]))
        wheel = self.scratch / "pip.whl"
        wheel.write_bytes(content)
        return wheel

    def get(self, address):
        request = Request(address)
        if self.username and urlsplit(address)[:2] == urlsplit(self.url)[:2]:
            login = base64.b64encode("{}:{}".format(self.username, self.password).encode()).decode()
            request.add_unredirected_header("Authorization", "Basic " + login)
        for attempt in range(1, ATTEMPTS + 1):
            try:
                with urlopen(request, timeout=15, context=ssl.create_default_context(cafile=self.trust)) as response:
                    return response.read()
            except OSError as error:
                is_final = isinstance(error, HTTPError) and error.code < 429
                if is_final or attempt == ATTEMPTS:
                    raise Unavailable("{}: {}".format(address.split("?")[0], error))
                time.sleep(attempt / 2)


def pip_wheels_in(page):
    """The version and the link of each release that this Python can run."""
    for anchor in map(html.unescape, re.findall(r"<a\s(?:\"[^\"]*\"|[^\">])*>", page)):
        wheel = re.search(r"href=\"([^\"]*\bpip-([\d.]+)-(?:py2\.)?py3-none-any\.whl[^\"]*)\"", anchor)
        least = re.search(r"data-requires-python=\">=3\.(\d+)", anchor)
        if wheel and "data-yanked" not in anchor and (not least or int(least.group(1)) <= sys.version_info.minor):
            yield [int(number) for number in wheel.group(2).split(".")], wheel.group(1)
