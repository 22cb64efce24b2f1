import { z } from 'zod';
import {
  byteQuantity,
  dataKey,
  dnsLabel,
  image,
  imagePullSecrets,
  objectName,
  placement,
  resources,
  secretName,
  textLike,
  textMap,
  urlLike,
} from '../../schema/fields';

const STORE_SIZE = '10Gi';
export const STORE_IMAGE = 'docker.io/chrislusf/seaweedfs:4.48';

function keyNames(name: z.ZodString, what: string) {
  return z.strictObject({
    accessKey: name.describe(`The ${what} with the access key.`),
    secretKey: name.describe(`The ${what} with the secret key.`),
    sessionToken: name.optional().describe(`The ${what} with a session token.`),
  });
}

/** For keys that are called `accessKey` and `secretKey` unless these say otherwise. */
function renamedKeys(name: z.ZodString, what: string) {
  const keys = keyNames(name, what);
  return keys.extend({
    accessKey: keys.shape.accessKey.optional().meta({ fallback: 'accessKey' }),
    secretKey: keys.shape.secretKey.optional().meta({ fallback: 'secretKey' }),
  });
}

const credentials = z
  .union([
    z.strictObject({
      secret: secretName.describe('A Secret that exists in each namespace that uses the bucket.'),
      keys: renamedKeys(dataKey, 'entry')
        .optional()
        .describe('Its entries.')
        .meta({ fallback: '`accessKey` and `secretKey`' }),
    }),
    z.strictObject({
      fromEnv: keyNames(textLike(/^[A-Za-z_]\w*$/, 'the name of an environment variable'), 'variable').describe(
        'Environment variables, from which `deploy` or Pulumi creates the Secrets.',
      ),
    }),
    z.strictObject({
      fromPulumi: keyNames(textLike(/^[\w.:-]+$/, 'the name of a Pulumi setting'), 'setting').describe(
        "Settings of the stack, or entries of `Platform`'s `secrets`, from which Pulumi creates the Secrets.",
      ),
    }),
    z.strictObject({
      externalSecret: z
        .strictObject({
          store: objectName.describe('The secret store.'),
          kind: z.enum(['ClusterSecretStore', 'SecretStore']).default('ClusterSecretStore').describe('Its kind.'),
          key: z.string().min(1).describe('The secret in that store.'),
          properties: renamedKeys(z.string().min(1), 'property')
            .optional()
            .describe('Its properties.')
            .meta({ fallback: '`accessKey` and `secretKey`' }),
        })
        .describe('An ExternalSecret in each namespace that uses the bucket.'),
    }),
    z.strictObject({
      role: textLike(/^(instance|arn:[\w-]+:iam::\d{12}:role\/\S+)$/, 'the ARN of an IAM role, or "instance"').describe(
        "An IAM role for the namespaces and history servers that have no `role` of their own, or `instance` for the node's.",
      ),
    }),
    z.strictObject({ anonymous: z.literal(true).describe('Sends no credentials.') }),
  ])
  .meta({ typeName: 'CredentialsProps' });

export const connectionSchema = z
  .strictObject({
    endpoint: urlLike(/^https?:\/\/[\w.:[\]-]+\/?$/, 'a scheme, host and port, such as https://minio.example.com:9000')
      .optional()
      .describe('The address of the store; its scheme decides on TLS.')
      .meta({ fallback: 'AWS' }),
    region: textLike(/^[\w-]+$/, 'a region, such as eu-west-1')
      .optional()
      .describe('The region.')
      .meta({ fallback: 'us-east-1 with an endpoint, and otherwise none' }),
    pathStyle: z
      .boolean()
      .optional()
      .describe('Puts the bucket in the path, not the host name.')
      .meta({ fallback: 'true with an endpoint, and otherwise false' }),
    ca: z
      .union([
        z.strictObject({
          secret: secretName.describe('A Secret that exists in each namespace that uses the bucket.'),
          key: dataKey.default('ca.crt').describe('Its entry with the PEM certificates.'),
        }),
        z.strictObject({ file: z.string().min(1).describe('A PEM file, relative to the platform file.') }),
      ])
      .meta({ typeName: 'CaProps' })
      .optional()
      .describe('A private CA, added to the public roots.'),
    credentials: credentials
      .optional()
      .describe('How pods prove themselves. No secret is ever written here.')
      .meta({ fallback: "the connection's, or else the `role` of each namespace and history server that uses it" }),
    s3a: textMap
      .optional()
      .describe(
        'Further S3A options, named without `fs.s3a.`, such as `encryption.algorithm`. Every pod that opens the bucket gets them.',
      ),
  })
  .meta({ typeName: 'ConnectionProps' });

export const bucketSchema = z
  .strictObject({
    name: textLike(
      /^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/,
      'a bucket name: 3 to 63 lower-case letters, digits, dots and hyphens',
    )
      .optional()
      .describe('The name in the store.')
      .meta({ fallback: 'the key' }),
    inCluster: z
      .boolean()
      .optional()
      .describe('Serves it from an S3 store that the platform runs, with random credentials.'),
    connection: z.string().optional().describe('A key of `connections`. Fields given here win over it.'),
    ...connectionSchema.shape,
    committer: z.literal('magic').optional().describe('Commits output by multipart upload, not by renaming.'),
  })
  .meta({ typeName: 'BucketOptions' });

export const storeSchema = z.strictObject({
  size: byteQuantity.default(STORE_SIZE).describe('How much to claim.'),
  storageClass: objectName.optional().describe("The claim's class.").meta({ fallback: "the cluster's default class" }),
  image: image.default(STORE_IMAGE).describe('The SeaweedFS image.'),
  imagePullSecrets,
  resources: resources
    .optional()
    .describe('Requests and limits of the store.')
    .meta({ fallback: 'requests of 50m and 256Mi, and a limit of 2Gi' }),
  ...placement,
});

export const bucketKey = dnsLabel(40);

export const bucketKeys = {
  connections: z.record(z.string(), connectionSchema).optional().describe('S3 stores and accounts that buckets share.'),
  buckets: z.record(bucketKey, bucketSchema).optional().describe('Buckets by key. `${buckets.KEY}` gives s3a://NAME.'),
};

const roleArn = textLike(/^arn:[\w-]+:iam::\d{12}:role\/\S+$/, 'the ARN of an IAM role');

/** The cloud identity of a namespace's jobs, or of a history server. */
export const roleKeys = {
  role: roleArn
    .optional()
    .describe('The IAM role of its pods. They reach by it each bucket that has no Secret and is not anonymous.')
    .meta({ fallback: 'the role that its buckets name, if any' }),
  podIdentity: z
    .boolean()
    .optional()
    .describe('The role comes from EKS Pod Identity, and not from IAM roles for service accounts.'),
};

export const bucketNamespaceKeys = {
  ...roleKeys,
  stageForRoles: z
    .boolean()
    .optional()
    .describe(
      "Where a bucket is reached by a role: puts init containers in the pod template, where EKS's webhook sees them, and gives `role: instance` an AWS SDK that knows Pod Identity.",
    )
    .meta({ fallback: 'true from `version: 2` or with a `role`, and always with `podIdentity`' }),
  buckets: z
    .array(z.string())
    .optional()
    .describe(
      'Keys of `buckets`. Only their credentials, and those of its warehouses and event log, reach the namespace.',
    ),
};

export const storeKeys = {
  store: storeSchema.prefault({}).describe('The S3 store behind `inCluster` buckets. It runs in NAME-system.'),
};

/** The props of an `S3Bucket`. */
export const bucketPartSchema = z
  .strictObject({
    ...bucketSchema.omit({ connection: true }).shape,
    name: bucketSchema.shape.name.unwrap().describe('What the store calls it.'),
    key: bucketKey
      .optional()
      .describe('What `${buckets.…}` calls it.')
      .meta({ fallback: 'the name, with hyphens for its dots' }),
    // With no defaults, which would contradict what another bucket asks for.
    store: storeSchema
      .extend({
        size: byteQuantity.optional().describe('How much to claim.').meta({ fallback: STORE_SIZE }),
        image: image.optional().describe('The SeaweedFS image.').meta({ fallback: STORE_IMAGE }),
      })
      .meta({ typeName: 'SharedStoreProps' })
      .optional()
      .describe('Settings of the in-cluster store, which all buckets share.')
      .meta({ fallback: 'what other buckets ask for, or else a claim of 10Gi' }),
  })
  .meta({ typeName: 'S3BucketProps' });

export type ConnectionConfig = z.output<typeof connectionSchema>;
export type ConnectionInput = z.input<typeof connectionSchema>;
export type BucketConfig = z.output<typeof bucketSchema>;
export type StoreConfig = z.output<typeof storeSchema>;
