#!/bin/bash
# Runs before a Spark Connect server, and fails unless that will keep strangers out.
#
#   prepare.sh          for Spark 4 and later, which has a bind address and a token
#   prepare.sh FOLDER   for Spark 3: compiles ConnectGuard.java into FOLDER
set -euo pipefail
shopt -s nullglob

spark_jars=${SPARK_HOME:-/opt/spark}/jars

fail() {
  echo "$1" >&2
  exit 1
}

# A header cannot hold a line break, and a client's address cannot hold most signs.
if [[ -v SPARK_CONNECT_AUTHENTICATE_TOKEN && ! $SPARK_CONNECT_AUTHENTICATE_TOKEN =~ ^[A-Za-z0-9._~-]{16,}$ ]]; then
  fail 'The token in the Secret of expose.tokenSecret must be 16 or more letters, digits, ".", "_", "~" and "-", with no line break at its end'
fi

if (($# == 0)); then
  old=("$spark_jars"/spark-core_*-3.*.jar)
  ((${#old[@]} == 0)) || fail 'The image has Spark 3, which would let any pod in. Set sparkVersion to the version of the image'
  exit 0
fi

# A Spark image may have no JDK, but Spark brings a compiler, Janino. It knows no wildcard in a class path.
class_path=''
IFS=: read -ra entries <<<"$spark_jars/*:${SPARK_DIST_CLASSPATH:-}"
for entry in "${entries[@]}"; do
  for jar in "${entry%/\*}"/*spark-connect*.jar; do class_path+=$jar:; done
done
[[ $class_path ]] || fail 'The image has no spark-connect jar. Build one with "sparkyard dockerfile", or let pods download their jars'

"${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -Xmx128m -cp "$spark_jars/*" \
  org.codehaus.commons.compiler.samples.CompilerDemo -classpath "${class_path%:}" -d "$1" "$(dirname "${BASH_SOURCE[0]}")/ConnectGuard.java"
