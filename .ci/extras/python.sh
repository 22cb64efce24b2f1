# shellcheck shell=bash
# A package index with pandas, PyArrow and pip itself, for the Python of the Spark images. It lies in the Maven repository.
export SPARKYARD_TEST_PYTHON_INDEX_PATH=python-index

(
  set -euo pipefail
  index=${TESTBED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/testbed}/maven/$SPARKYARD_TEST_PYTHON_INDEX_PATH
  [[ -d $index ]] && exit
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  pip download --quiet --only-binary=:all: --python-version 3.11 --platform manylinux2014_x86_64 --dest "$work" \
    pip==24.0 pandas==2.0.3 numpy==1.24.4 pyarrow==14.0.2 humanize==4.9.0

  for wheel in "$work"/*.whl; do
    file=${wheel##*/}
    folder=$work/index/$(tr _ - <<<"${file%%-*}")
    mkdir -p "$folder"
    echo "<!DOCTYPE html><a href=\"$file#sha256=$(sha256sum <"$wheel" | cut -c1-64)\">$file</a>" >"$folder/index.html"
    mv "$wheel" "$folder"
  done
  mv "$work/index" "$index"
)
