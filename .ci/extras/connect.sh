# shellcheck shell=bash
# The Connect server's jar for Spark 3.5, and a PySpark client for each of the testbed's two Sparks.
export SPARKYARD_TEST_CONNECT_CLIENTS=${TESTBED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/testbed}/extras/connect-clients

(
  set -euo pipefail
  cache=${SPARKYARD_TEST_CONNECT_CLIENTS%/extras/*}
  # Its POM lists test jars that were never published, so its dependencies cannot be asked for as a whole.
  for artifact in org.apache.spark:spark-connect_2.12:3.5.0 org.spark-project.spark:unused:1.0.0; do
    IFS=: read -r group name version <<<"$artifact"
    [[ -f $cache/maven/${group//.//}/$name/$version/$name-$version.jar ]] ||
      mvn -q -B -Dmaven.repo.local="$cache/maven" dependency:get -Dtransitive=false -Dartifact="$artifact"
  done

  # client VERSION PACKAGE...: PySpark itself comes from the image, which spares a download of all its jars.
  client() {
    local folder=$SPARKYARD_TEST_CONNECT_CLIENTS/$1
    [[ ! -d $folder ]] || return 0
    rm -rf "$folder.part"
    pip install --quiet --target "$folder.part" grpcio grpcio-status googleapis-common-protos setuptools "${@:2}"
    tar -xf "$cache/layers/spark-$1.tar" -C "$folder.part" --strip-components=4 ./opt/spark/python/pyspark
    mv "$folder.part" "$folder"
  }
  client 3.5.0 py4j==0.10.9.7 pandas==2.0.3 'numpy<2' pyarrow==14.0.2
  client 4.0.4 py4j==0.10.9.9 'pandas<3' pyarrow
) >&2
