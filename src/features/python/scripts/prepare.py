"""Gives a Spark pod its Python packages and its code. It runs on the pod's own image, with Python 3.6 or later.

PYTHON_INDEX_USERNAME and PYTHON_INDEX_PASSWORD are the index's login, and PYTHON_INDEX_CA its certificates.
DRIVER_PACKAGES, which only executors have, lists the versions that their driver got.
"""

import argparse
import base64
import fcntl
import gzip
import hashlib
import io
import os
import platform
import shutil
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

from installer import Failure, Pip, versions_in

HERE = Path(__file__).parent
# Spark puts this setting on every executor's pod as an annotation.
PACKAGES_PROPERTY = "spark.kubernetes.executor.annotation.sparkyard/packages"


def parse_arguments():
    parser = argparse.ArgumentParser()
    parser.add_argument("--into", type=Path, required=True, help="where everything goes")
    parser.add_argument("--archive", type=Path, help="the code, as base64 of a gzipped zip")
    parser.add_argument("--code", help="the name of the code's folder")
    parser.add_argument("--spark", help="the version of the image's PySpark")
    parser.add_argument("--image")
    parser.add_argument("--index")
    parser.add_argument("--cache", type=Path, help="where each distinct set of packages is kept")
    parser.add_argument("--require", action="append", default=[])
    return parser.parse_args()


def switch_to_sparks_python():
    wanted = shutil.which(os.environ.pop("PYSPARK_PYTHON", ""))
    if wanted:
        os.execv(wanted, [wanted] + sys.argv)


def unpack(archive, folder):
    with zipfile.ZipFile(io.BytesIO(gzip.decompress(base64.b64decode(archive.read_bytes())))) as files:
        files.extractall(str(folder))
    # The archive has no modes, since they differ from one checkout to the next.
    for file in folder.rglob("*"):
        if file.is_file() and file.read_bytes().startswith(b"#!"):
            file.chmod(0o775)


def write_site(folder):
    folder.mkdir(exist_ok=True)
    shutil.copyfile(str(HERE / "customize.py"), str(folder / "sitecustomize.py"))
    (folder / "image-path").write_text(os.environ.get("PYTHONPATH", ""))


def format_versions(versions):
    return ",".join("{}=={}".format(*each) for each in sorted(versions.items()))


def drivers_versions():
    """None in the driver itself."""
    listed = os.environ.get("DRIVER_PACKAGES")
    if listed == "":
        raise Failure("The driver did not say which versions it has. Does a patch replace its javaOptions?")
    return listed and dict(each.split("==", 1) for each in listed.split(","))


def departures(folder, wanted):
    have = versions_in(folder)
    return {name: have[name] for name in wanted or {} if have.get(name, wanted[name]) != wanted[name]}


def fingerprint(*parts):
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:24]


def from_cache(options, pip, wanted):
    interpreter = (sysconfig.get_config_var("SOABI"), platform.machine(), platform.libc_ver())
    key = fingerprint(sorted(options.require), options.index, options.image, options.spark, interpreter)
    kept = options.cache / key
    # The driver has another kind of CPU, or the cache was emptied after it started.
    if wanted and (not kept.is_dir() or departures(kept, wanted)):
        kept = options.cache / fingerprint(key, format_versions(wanted))
    if not kept.is_dir():
        fill(kept, pip, wanted)
    print("Using the packages in {}.".format(kept))
    return kept


def fill(kept, pip, wanted):
    """One pod installs while the others wait. A set gets its name only once it is whole."""
    with kept.with_suffix(".lock").open("a") as lock:
        fcntl.lockf(lock, fcntl.LOCK_EX)
        if kept.is_dir():
            return
        part = kept.with_suffix(".part")
        shutil.rmtree(str(part), ignore_errors=True)
        try:
            # Spark's container cannot write there, so Python would compile each module at each import.
            pip.install(part, pins=wanted, compile_modules=True)
            part.rename(kept)
        finally:
            shutil.rmtree(str(part), ignore_errors=True)


def provide_packages(options):
    wanted = drivers_versions()
    packages = options.into / "packages"
    # The kubelet runs an init container again when it makes the pod's sandbox anew.
    if packages.is_symlink():
        packages.unlink()
    shutil.rmtree(str(packages), ignore_errors=True)

    with tempfile.TemporaryDirectory(dir=str(options.into)) as scratch:
        pip = Pip(options.require, options.index, options.spark, Path(scratch))
        if options.cache:
            packages.symlink_to(from_cache(options, pip, wanted))
        else:
            pip.install(packages, pins=wanted, compile_modules=False)

    others = departures(packages, wanted)
    if others:
        raise Failure("pip could not install the driver's versions: it chose {}".format(format_versions(others)))
    versions = format_versions(versions_in(packages))
    (options.into / "java-options").write_text("-D{}={}\n".format(PACKAGES_PROPERTY, versions))
    print("Packages: {}".format(versions))


def fail(reason):
    if os.access("/dev/termination-log", os.W_OK):
        Path("/dev/termination-log").write_text(reason, encoding="utf-8")
    sys.exit(reason)


def main():
    switch_to_sparks_python()
    options = parse_arguments()
    # Jobs that share the cache may have different users, and one group.
    os.umask(0o002)
    try:
        write_site(options.into / "site")
        if options.archive:
            unpack(options.archive, options.into / options.code)
        if options.require:
            provide_packages(options)
    except (Failure, OSError) as error:
        fail(str(error))


if __name__ == "__main__":
    main()
