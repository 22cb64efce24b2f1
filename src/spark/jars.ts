import { artifactOf } from './maven';
import pinned from './s3-jars.json';
import { sparkLine } from './versions';

export interface PinnedJar {
  /** `group:artifact:version`. */
  readonly coordinates: string;
  readonly sha256: string;
}

const BY_HADOOP_VERSION: Readonly<Record<string, readonly PinnedJar[]>> = pinned;

/** All that the stock image of a Spark version lacks to use S3, or undefined for a version that we do not know. */
export function s3Jars(version: string, { podIdentity = false } = {}): readonly PinnedJar[] | undefined {
  const line = sparkLine(version);
  if (!line) return undefined;
  // The SDK that Hadoop 3.3 was built with is older than EKS Pod Identity.
  const newer = podIdentity ? BY_HADOOP_VERSION[`${line.hadoop}+pod-identity`] : undefined;
  return newer ?? BY_HADOOP_VERSION[line.hadoop];
}

/** The first version of each jar. */
export function withoutDuplicates(jars: readonly PinnedJar[]): PinnedJar[] {
  const artifacts = jars.map(({ coordinates }) => artifactOf(coordinates));
  return jars.filter((_, index) => artifacts.indexOf(artifacts[index]!) === index);
}
