// Lists the jars that catalogs need, with their checksums, in src/spark/table-jars.json. It needs Maven.
import { writePins } from './pins.mjs';

const iceberg = (build, version) => ({ alone: [`org.apache.iceberg:iceberg-spark-runtime-${build}:${version}`] });
const delta = (artifact, version, more = []) => ({
  alone: [artifact, 'delta-storage', ...more].map((name) => `io.delta:${name}:${version}`),
});
const DELTA_KERNEL = ['api', 'defaults', 'unitycatalog'].map((name) => `delta-kernel-${name}`);

// Iceberg's own bundle would put a second SDK beside S3A's, so these are of the version that S3A has on Spark 4.
const AWS_MODULES = ['glue', 's3', 'sts', 'kms', 'dynamodb', 'apache-client'];

writePins(new URL('../src/spark/table-jars.json', import.meta.url), {
  // Iceberg 1.10 is the last to run on Java 11, and 1.11 the last to work with the AWS SDK that S3A has.
  'iceberg-3.5': iceberg('3.5_2.12', '1.10.2'),
  'iceberg-3.5+java17': iceberg('3.5_2.12', '1.11.0'),
  'iceberg-4.0': iceberg('4.0_2.13', '1.11.0'),
  'iceberg-4.1': iceberg('4.1_2.13', '1.11.0'),
  'delta-3.4': delta('delta-core_2.12', '2.4.0'),
  // Later releases call what Spark has only from 3.5.3 on.
  'delta-3.5+early': delta('delta-spark_2.12', '3.2.0'),
  'delta-3.5': delta('delta-spark_2.12', '3.3.3'),
  'delta-4.0': delta('delta-spark_2.13', '4.0.1'),
  'delta-4.1': delta('delta-spark_4.1_2.13', '4.4.1', DELTA_KERNEL),
  'delta-4.2': delta('delta-spark_4.2_2.13', '4.4.1', DELTA_KERNEL),
  postgresql: { alone: ['org.postgresql:postgresql:42.7.15'] },
  mariadb: { alone: ['org.mariadb.jdbc:mariadb-java-client:3.5.6'] },
  aws: { modules: AWS_MODULES.map((name) => `software.amazon.awssdk:${name}:2.29.52`) },
});
