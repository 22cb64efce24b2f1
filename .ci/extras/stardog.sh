# shellcheck shell=bash
# Stand-ins for the Stardog tests: the connector and an image that holds it, PostgreSQL, and Node for a pod to submit with.
# It needs javac and Debian's postgresql package.
stardog_work=${TESTBED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/testbed}/extras/stardog
export SPARKYARD_TEST_CONNECTOR_JAR=$stardog_work/connector/opt/stardog/stardog-spark-connector.jar
export SPARKYARD_TEST_CONNECTOR_IMAGE=docker.io/sparkyard-test/connector:3.5.0
export SPARKYARD_TEST_NODE_IMAGE=docker.io/sparkyard-test/node:1
# shellcheck source=/dev/null
source "$(dirname "${BASH_SOURCE[0]}")/parts/postgres.sh"

(
  set -euo pipefail
  cache=${stardog_work%/extras/*}
  source=$(dirname "${BASH_SOURCE[0]}")/../../test/cluster/stand-ins/Connector.java
  spark=docker.io/apache/spark:3.5.0
  cmp -s "$source" "$stardog_work/built-from" && exit
  rm -rf "$stardog_work"
  mkdir -p "$stardog_work"/{jars,classes,connector/opt/stardog,node/usr/local/bin}

  tar -xf "$cache/layers/spark-3.5.0.tar" -C "$stardog_work/jars" --transform 's|.*/||' --wildcards '*/jars/spark-*.jar' '*/jars/scala-*.jar'
  javac --release 11 -nowarn -proc:none -cp "$stardog_work/jars/*" -d "$stardog_work/classes" "$source"
  jar --create --file "$SPARKYARD_TEST_CONNECTOR_JAR" -C "$stardog_work/classes" .
  cp "$cache/maven/org/postgresql/postgresql/42.7.15/postgresql-42.7.15.jar" "$stardog_work/connector/opt/stardog/"
  "$TESTBED" image "$SPARKYARD_TEST_CONNECTOR_IMAGE" "$spark" "$stardog_work/connector"

  cp -L "$(command -v node)" "$stardog_work/node/usr/local/bin/"
  "$TESTBED" image "$SPARKYARD_TEST_NODE_IMAGE" "$spark" "$stardog_work/node"

  rm -rf "$stardog_work"/{jars,classes,node}
  cp "$source" "$stardog_work/built-from"
) >&2
