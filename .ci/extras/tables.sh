# shellcheck shell=bash
# PostgreSQL, and the jars that catalogs pin for the testbed's two Sparks.
# shellcheck source=/dev/null
source "$(dirname "${BASH_SOURCE[0]}")/parts/postgres.sh"

(
  set -euo pipefail
  served=${TESTBED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/testbed}/maven
  pins=$(dirname "${BASH_SOURCE[0]}")/../../src/spark/table-jars.json
  jq -r '.["iceberg-3.5", "iceberg-4.0", "delta-3.5+early", "delta-4.0", "postgresql"][].coordinates' "$pins" |
    while IFS=: read -r group name version; do
      [[ -f $served/${group//.//}/$name/$version/$name-$version.jar ]] || "$TESTBED" maven "$group:$name:$version" </dev/null
    done
) >&2
