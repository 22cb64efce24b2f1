import { systemNamespace, type RequiredSecret } from '../../base/manifest';
import { awsKeyEnv, type KeyVariable } from '../../job/s3a';
import type { BucketAccess, BucketAuth } from '../../job/settings';
import { regionOfEndpoint } from './endpoint';
import type { BucketConfig } from './props';

export const STORE_SERVICE = { name: 's3', port: 8333 } as const;
export const CA_FILE_KEY = 'ca.crt';

export interface PlannedBucket {
  /** With its connection's fields. */
  readonly config: BucketConfig;
  /** By its own credentials. `reachedAs` puts the role of a namespace or a server in their place. */
  readonly access: BucketAccess;
  /** It leaves its credentials to the `role` of whoever uses it. */
  readonly needsRole: boolean;
}

/** The Secret that we have made, or filled, with a bucket's credentials. */
export function bucketSecretName(key: string): string {
  return `sparkyard-s3-${key}`;
}

/** `bucket` already has its connection's fields. */
export function bucketAccess(key: string, bucket: BucketConfig, platform: string): BucketAccess {
  const { name = key, ca, committer, s3a } = bucket;
  const endpoint = bucket.inCluster
    ? `http://${STORE_SERVICE.name}.${systemNamespace(platform)}.svc:${STORE_SERVICE.port}`
    : bucket.endpoint?.replace(/\/$/, '');
  return {
    key,
    name,
    endpoint,
    // The second AWS SDK wants a region even where the store has none.
    region: bucket.region ?? (endpoint ? (regionOfEndpoint(endpoint) ?? 'us-east-1') : undefined),
    pathStyle: bucket.pathStyle ?? endpoint !== undefined,
    ca:
      ca &&
      ('secret' in ca
        ? { kind: 'secret', name: ca.secret, key: ca.key }
        : { kind: 'configMap', name: `sparkyard-ca-${key}`, key: CA_FILE_KEY }),
    auth: authOf(key, bucket),
    committer,
    s3a,
  };
}

function authOf(key: string, { credentials, inCluster }: BucketConfig): BucketAuth {
  const ours = { kind: 'keys', secret: bucketSecretName(key), accessKey: 'accessKey', secretKey: 'secretKey' } as const;
  if (!credentials) return inCluster ? ours : { kind: 'instanceRole' };
  if ('anonymous' in credentials) return { kind: 'anonymous' };
  if ('role' in credentials)
    return credentials.role === 'instance'
      ? { kind: 'instanceRole' }
      : { kind: 'webIdentity', roleArn: credentials.role };
  if ('secret' in credentials) {
    const { accessKey = ours.accessKey, secretKey = ours.secretKey, sessionToken } = credentials.keys ?? {};
    return { kind: 'keys', secret: credentials.secret, accessKey, secretKey, sessionToken };
  }
  const names =
    'externalSecret' in credentials ? credentials.externalSecret.properties : sourceOf({ credentials })?.names;
  return { ...ours, sessionToken: names?.sessionToken && 'sessionToken' };
}

function sourceOf({ credentials }: BucketConfig): RequiredSecret['source'] {
  if (credentials && 'fromEnv' in credentials) return { from: 'env', names: credentials.fromEnv };
  if (credentials && 'fromPulumi' in credentials) return { from: 'pulumi', names: credentials.fromPulumi };
  return undefined;
}

/** The Secrets that must be in a namespace, and that nothing inside the cluster makes, for its pods to use a bucket. */
export function secretsFor({ config: bucket, access }: PlannedBucket, namespace: string): RequiredSecret[] {
  const { key, auth, ca } = access;
  const secrets: RequiredSecret[] = [];
  if (auth.kind === 'keys' && bucket.credentials && !('externalSecret' in bucket.credentials)) {
    const keys = [auth.accessKey, auth.secretKey, auth.sessionToken].filter((entry) => entry !== undefined);
    secrets.push({
      namespace,
      name: auth.secret,
      keys,
      purpose: `the credentials of bucket ${key}`,
      source: sourceOf(bucket),
    });
  }
  if (ca?.kind === 'secret')
    secrets.push({ namespace, name: ca.name, keys: [ca.key], purpose: `the CA of bucket ${key}` });
  return secrets;
}

type SdkVariable = { name: string; value: string } | KeyVariable;

/** The standard variables of the AWS SDKs and CLI. */
export function sdkEnv({ endpoint, region, auth }: BucketAccess): SdkVariable[] {
  const plain = Object.entries({ AWS_ENDPOINT_URL: endpoint, AWS_REGION: region }).flatMap(([name, value]) =>
    value ? { name, value } : [],
  );
  return [...plain, ...awsKeyEnv(auth)];
}
