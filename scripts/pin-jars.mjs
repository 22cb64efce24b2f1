// For each Hadoop version, lists the jars that S3A needs, with their checksums. It needs Maven.
// It writes to the file that is its argument, or else to src/spark/s3-jars.json.
import { writePins } from './pins.mjs';

// The SDK's modules stand in for its bundle, which holds a client for every AWS service.
const sdk1 = (version) => ['s3', 'sts', 'dynamodb'].map((name) => `com.amazonaws:aws-java-sdk-${name}:${version}`);
const sdk2 = (version) =>
  ['s3', 's3-transfer-manager', 'sts', 'apache-client', 'netty-nio-client'].map(
    (name) => `software.amazon.awssdk:${name}:${version}`,
  );
const ACCELERATOR = 'software.amazon.s3.analyticsaccelerator:analyticsaccelerator-s3';

const SETS = {
  '3.3.4': { modules: sdk1('1.12.262') },
  // EKS Pod Identity needs 1.12.746 or later.
  '3.3.4+pod-identity': { modules: sdk1('1.12.797') },
  // Hadoop was built with 2.24.6. This is the SDK of its next patch release, so Spark 4.0 and 4.1 share one.
  '3.4.1': { modules: sdk2('2.29.52') },
  '3.4.2': { modules: sdk2('2.29.52'), alone: [`${ACCELERATOR}:1.2.1`] },
  '3.5.0': { modules: sdk2('2.35.4'), alone: [`${ACCELERATOR}:1.3.1`] },
};

const withHadoopAws = Object.entries(SETS).map(([name, { modules, alone = [] }]) => [
  name,
  { modules, alone: [`org.apache.hadoop:hadoop-aws:${name.split('+')[0]}`, ...alone] },
]);
writePins(process.argv[2] ?? new URL('../src/spark/s3-jars.json', import.meta.url), Object.fromEntries(withHadoopAws));
