#!/bin/bash
# Starts LogKeeper.java with these arguments. A Spark image may have no JDK, but Spark brings a compiler, Janino.
set -euo pipefail

jars=()
# Without its binding to Log4j, Hadoop leaves the explaining to us.
for jar in "${SPARK_HOME:-/opt/spark}"/jars/*.jar; do [[ $jar == */log4j-slf4j* ]] || jars+=("$jar"); done
class_path=$(IFS=: && echo "${jars[*]}")${SPARK_DIST_CLASSPATH:+:$SPARK_DIST_CLASSPATH}
read -ra options <<<"${KEEPER_JAVA_OPTIONS:-}"

# The pod's volume outlives this container, and every log is read again from its start.
spool=${TMPDIR:-/tmp}/spool
rm -rf "$spool" && mkdir "$spool"

exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData \
  -XX:+ExitOnOutOfMemoryError -Xmx160m -Xss512k -Djava.io.tmpdir="$spool" "${options[@]}" -cp "$class_path" \
  org.codehaus.commons.compiler.AbstractJavaSourceClassLoader -sourcepath "$(dirname "${BASH_SOURCE[0]}")" LogKeeper "$@"
