export const DEFAULT_SPARK_VERSION = '3.5.0';

/** What the releases of one minor version of Spark have in common. */
interface SparkLine {
  /** The minor version, such as `3.5`. */
  readonly name: string;
  /** The Hadoop that it bundles, which `hadoop-aws` must equal. */
  readonly hadoop: string;
  readonly scala: string;
  /** The generation of the AWS SDK, which decides the class names of credentials providers. */
  readonly sdk: 1 | 2;
  /** The package of Jetty's filters, within the Jetty that spark-core holds. */
  readonly servlets: string;
}

export const SPARK_LINES: readonly SparkLine[] = [
  { name: '3.4', hadoop: '3.3.4', scala: '2.12', sdk: 1, servlets: 'servlets' },
  { name: '3.5', hadoop: '3.3.4', scala: '2.12', sdk: 1, servlets: 'servlets' },
  { name: '4.0', hadoop: '3.4.1', scala: '2.13', sdk: 2, servlets: 'servlets' },
  { name: '4.1', hadoop: '3.4.2', scala: '2.13', sdk: 2, servlets: 'servlets' },
  { name: '4.2', hadoop: '3.5.0', scala: '2.13', sdk: 2, servlets: 'ee10.servlets' },
];

export function sparkLine(version: string): SparkLine | undefined {
  return SPARK_LINES.find(({ name }) => version.startsWith(`${name}.`));
}

export function stockImage(version: string): string {
  return `apache/spark:${version}`;
}

/** Coordinates of the Structured Streaming source and sink for Kafka. */
export function kafkaConnector(version: string): string {
  return sparkModule('spark-sql-kafka-0-10', version);
}

/** Coordinates of the module that binds Spark to the S3A committers. */
export function hadoopCloud(version: string): string {
  return sparkModule('spark-hadoop-cloud', version);
}

/** Coordinates of the Spark Connect server, which the images of Spark 3 lack. */
export function connectServerJar(version: string): string {
  return sparkModule('spark-connect', version);
}

function sparkModule(name: string, version: string): string {
  const scala = sparkLine(version)?.scala ?? (Number.parseInt(version, 10) < 4 ? '2.12' : '2.13');
  return `org.apache.spark:${name}_${scala}:${version}`;
}
