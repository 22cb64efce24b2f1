"""Runs pip, and says in one line why it failed."""

import hashlib
import importlib.util
import os
import re
import subprocess
import sys
import zipfile
from email.parser import BytesHeaderParser

from package_index import Index, Unavailable

INDEX_FAILED = "pip could not use the index: "
INSTALL_FAILED = "pip could not install the packages: "
UNATTENDED = ["--no-cache-dir", "--no-input", "--disable-pip-version-check", "--no-warn-conflicts", "--progress-bar=off"]


class Failure(Exception):
    pass


def normalised(name):
    return re.sub(r"[-_.]+", "-", name).lower()


def versions_in(folder):
    files = list(folder.glob("*.dist-info/METADATA")) + list(folder.glob("*.egg-info/PKG-INFO"))
    headers = [BytesHeaderParser().parsebytes(file.read_bytes()) for file in files]
    return {normalised(each["Name"]): each["Version"].strip() for each in headers}


class Pip:
    def __init__(self, requirements, index_url, spark_version, scratch):
        self.requirements = requirements
        self.index = Index(index_url, scratch)
        self.spark_version = re.match(r"\d+(\.\d+)*", spark_version).group()
        self.scratch = scratch
        self.checks_hashes = any(" --hash=" in line for line in requirements)

    def install(self, target, pins, compile_modules):
        log = self.scratch / "pip.log"
        command = self.program() + ["install", "--target", str(target), "--log", str(log)]
        command += UNATTENDED + ["--prefer-binary", "--compile" if compile_modules else "--no-compile"]
        command += ["--requirement", self.write("requirements.txt", [self.pyspark_stand_in()] + self.requirements)]
        # With hashes, every version is pinned already.
        if pins and not self.checks_hashes:
            command += ["--constraint", self.write("constraints.txt", self.constraints(pins))]

        succeeded, output = self.run(command)
        if not succeeded:
            details = log.read_text(encoding="utf-8", errors="replace") if log.exists() else ""
            raise Failure(reason_in(output, self.index.without_login(details)))

    def program(self):
        if importlib.util.find_spec("pip"):
            return self.with_resolver([sys.executable, "-m", "pip"])
        if not self.index.url:
            raise Failure("The image has no pip.")
        try:
            return [sys.executable, str(self.index.download_pip() / "pip")]
        except Unavailable as error:
            raise Failure(INDEX_FAILED + str(error))

    def with_resolver(self, program):
        """Before 20.3, as in Spark's images on Ubuntu 20.04, pip installs what conflicts, and knows few of today's wheels."""
        if [int(number) for number in re.findall(r"\d+", importlib.import_module("pip").__version__)] >= [20, 3]:
            return program
        newer = self.scratch / "newer"
        succeeded, _ = self.run(program + ["install", "--target", str(newer), "--no-compile", "pip>=20.3"] + UNATTENDED)
        if not succeeded:
            print("Going on with the image's own pip, which does not notice conflicts.")
        return [sys.executable, str(newer / "pip")] if succeeded else program

    def run(self, command):
        environment = dict(os.environ, HOME=str(self.scratch), TMPDIR=str(self.scratch), PYTHONIOENCODING="utf-8")
        environment.update(self.index.variables_for_pip())
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        lines = []
        with subprocess.Popen(command, cwd=str(self.scratch), env=environment, **pipes) as process:
            for line in process.stdout:
                lines.append(self.index.without_login(line.decode("ascii", "ignore")))
                print(lines[-1], end="", flush=True)
        return process.returncode == 0, "".join(lines)

    def write(self, name, lines):
        file = self.scratch / name
        file.write_text("\n".join(lines) + "\n", encoding="utf-8")
        return str(file)

    def constraints(self, pins):
        """Old releases of pip refuse a constraint on what comes from an address."""
        matches = (re.match(r"([\w.-]+)[^;@]*@", line) for line in self.requirements)
        addressed = {"pyspark"} | {normalised(match.group(1)) for match in matches if match}
        return ["{}=={}".format(name, version) for name, version in pins.items() if name not in addressed]

    def pyspark_stand_in(self):
        """An empty wheel of the image's version, which satisfies each package that depends on PySpark."""
        name = "pyspark-" + self.spark_version
        files = {
            "METADATA": "Metadata-Version: 2.1\nName: pyspark\nVersion: {}\n".format(self.spark_version),
            "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
            "RECORD": "",
        }
        wheel = self.scratch / (name + "-py3-none-any.whl")
        with zipfile.ZipFile(str(wheel), "w") as archive:
            for file, text in files.items():
                archive.writestr("{}.dist-info/{}".format(name, file), text)
        checksum = " --hash=sha256:" + hashlib.sha256(wheel.read_bytes()).hexdigest()
        return "pyspark @ " + wheel.as_uri() + (checksum if self.checks_hashes else "")


def reason_in(output, log):
    # Where the index refuses or does not answer, pip ends by saying that it found no version, and only logs why.
    for address, why in re.findall(r"Could not fetch URL (\S+): (.*) - skipping", log):
        if not why.startswith("404"):
            return "{}{}: {}".format(INDEX_FAILED, address, innermost(why))

    conflict = re.search(r"The conflict is caused by:\n((?: +.+\n)+)", output)
    if conflict:
        claims = re.sub(r"The user requested pyspark.*?(\d[\d.]*\d).*", r"The image has PySpark \1", conflict.group(1))
        return INSTALL_FAILED + "these conflict: " + "; ".join(claim.strip() for claim in claims.splitlines())

    errors = re.findall(r"^(?:ERROR|error): (?!Ignored the following)(.+)", output, re.M)
    # A build's own output is indented, and says more than pip's summary of it.
    of_build = re.findall(r"^ +((?:\w+Error|error): (?!subprocess-exited).+)", output, re.M)[-1:]
    words = of_build + errors or output.strip().splitlines()[-1:] or ["it was killed"]
    return INSTALL_FAILED + "; ".join(abridged(each.strip()) for each in words)


def innermost(reason):
    cause = re.search(r"\(Caused by (.*)\)", reason)
    return re.sub(r"<[^>]* object at \w+>[:,] ", "", cause.group(1) if cause else reason)


def abridged(error):
    """Of the versions that an index has, the latest will do."""
    return re.sub(r"(?<=from versions: )(?:[^,)]+, )+(?=(?:[^,)]+, ){4})", "..., ", error)[:300]
