# shellcheck shell=bash
# An image with Debian's PostgreSQL, which must be installed.
export SPARKYARD_TEST_POSTGRES_IMAGE=docker.io/sparkyard-test/postgres:1

(
  set -euo pipefail
  work=${TESTBED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/testbed}/extras/postgres
  [[ ! -f $work/built ]] || exit 0
  rm -rf "$work"
  mkdir -p "$work/image"

  # /lib is a link in the image, and a folder of that name in a layer would replace it.
  mapfile -t libraries < <(ldd /usr/lib/postgresql/*/bin/{postgres,initdb,psql} | sed -n 's|.*=> \(/usr\)\{0,1\}\(/lib/[^ ]*\).*|/usr\2|p' | sort -u)
  cp -rL --parents /usr/lib/postgresql/*/bin /usr/lib/postgresql/*/lib/*.so /usr/share/postgresql /usr/share/zoneinfo/UTC "${libraries[@]}" "$work/image"
  "$TESTBED" image "$SPARKYARD_TEST_POSTGRES_IMAGE" docker.io/apache/spark:3.5.0 "$work/image"

  rm -rf "$work/image"
  touch "$work/built"
) >&2
