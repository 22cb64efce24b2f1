import type { Dictionary } from '../base/data';
import type { EnvVar } from '../spark/application';
import { s3aKey } from '../spark/model/s3a';
import { sparkLine } from '../spark/versions';
import type { BucketAccess, BucketAuth } from './settings';

const S3A = 'org.apache.hadoop.fs.s3a';

/** Hadoop's settings for one bucket. Keys appear only as `${env.…}`, which Hadoop resolves inside the pod. */
export function bucketConf(bucket: BucketAccess, sparkVersion: string): Dictionary {
  const { name, endpoint, region, pathStyle, auth, committer } = bucket;
  const options = {
    ...bucket.s3a,
    // Always named: the default chain would fall back on the node's role.
    'aws.credentials.provider': providerOf(auth, sparkVersion),
    'path.style.access': String(pathStyle),
    ...(endpoint && { endpoint, 'connection.ssl.enabled': String(endpoint.startsWith('https:')) }),
    ...(region && { 'endpoint.region': region }),
    ...(committer && { 'committer.name': committer, 'committer.magic.enabled': 'true' }),
    ...Object.fromEntries(keysOf(bucket).map(({ option, variable }) => [option, `\${env.${variable}}`])),
  };
  return Object.fromEntries(Object.entries(options).map(([option, value]) => [s3aKey(option, name), value]));
}

export function bucketEnv(bucket: BucketAccess): EnvVar[] {
  return keysOf(bucket).map(({ variable, secretKeyRef }) => ({ name: variable, valueFrom: { secretKeyRef } }));
}

export interface KeyVariable {
  name: string;
  valueFrom: { secretKeyRef: { name: string; key: string } };
}

/** The variables from which an AWS SDK reads a bucket's credentials. */
export function awsKeyEnv(auth: BucketAuth): KeyVariable[] {
  if (auth.kind !== 'keys') return [];
  const keys = {
    AWS_ACCESS_KEY_ID: auth.accessKey,
    AWS_SECRET_ACCESS_KEY: auth.secretKey,
    AWS_SESSION_TOKEN: auth.sessionToken,
  };
  return Object.entries(keys).flatMap(([name, key]) =>
    key ? { name, valueFrom: { secretKeyRef: { name: auth.secret, key } } } : [],
  );
}

/** What makes Spark hand its commits to S3A's committers, which come from `spark-hadoop-cloud`. */
export const CLOUD_COMMITTER_CONF: Dictionary = {
  'spark.sql.sources.commitProtocolClass': 'org.apache.spark.internal.io.cloud.PathOutputCommitProtocol',
  'spark.sql.parquet.output.committer.class': 'org.apache.spark.internal.io.cloud.BindingParquetOutputCommitter',
};

/** The buckets that a text names by address. */
export function bucketsNamedIn(text: string): string[] {
  return Array.from(text.matchAll(/\bs3a:\/\/([a-z0-9][a-z0-9.-]*)/g), ([, name]) => name!);
}

function keysOf({
  key,
  auth,
}: BucketAccess): { option: string; variable: string; secretKeyRef: { name: string; key: string } }[] {
  if (auth.kind !== 'keys') return [];
  const entries = { 'access.key': auth.accessKey, 'secret.key': auth.secretKey, 'session.token': auth.sessionToken };
  return Object.entries(entries).flatMap(([option, entry]) => {
    const variable = `S3_${key}_${option}`.toUpperCase().replace(/\W/g, '_');
    return entry ? [{ option, variable, secretKeyRef: { name: auth.secret, key: entry } }] : [];
  });
}

function providerOf(auth: BucketAuth, sparkVersion: string): string {
  const sdk = sparkLine(sparkVersion)?.sdk ?? (parseInt(sparkVersion) < 4 ? 1 : 2);
  switch (auth.kind) {
    case 'keys':
      return `${S3A}.${auth.sessionToken ? 'Temporary' : 'Simple'}AWSCredentialsProvider`;
    case 'anonymous':
      return `${S3A}.AnonymousAWSCredentialsProvider`;
    case 'instanceRole':
      // The first SDK has no provider for Pod Identity alone.
      return auth.roleArn !== undefined && sdk === 2
        ? 'software.amazon.awssdk.auth.credentials.ContainerCredentialsProvider'
        : `${S3A}.auth.IAMInstanceCredentialsProvider`;
    case 'webIdentity':
      return sdk === 1
        ? 'com.amazonaws.auth.WebIdentityTokenCredentialsProvider'
        : 'software.amazon.awssdk.auth.credentials.WebIdentityTokenFileCredentialsProvider';
  }
}
