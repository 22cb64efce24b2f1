import { canonicalJson } from '../../base/data';
import type { BucketAccess } from '../../job/settings';
import { roleOf } from './roles';
import { kmsKeyOf } from './s3a-options';

/** What pods do in one bucket. */
export interface BucketUse {
  readonly bucket: BucketAccess;
  /** The folder that they keep to. Without one it is the whole bucket. */
  readonly prefix?: string;
  /** They write nothing but the object that holds the folder in being. */
  readonly isReadOnly?: boolean;
  /** It holds the warehouse of a Glue catalog, which they call as they do the bucket. */
  readonly glue?: GlueUse;
}

interface GlueUse {
  readonly region?: string;
  /** The catalog's id. Without one it is that of the role's account. */
  readonly id?: string;
}

export interface Statement {
  readonly Effect: 'Allow';
  readonly Principal?: object;
  readonly Action: readonly string[];
  readonly Resource?: string;
  readonly Condition?: object;
}

export interface PolicyDocument {
  readonly Version: '2012-10-17';
  readonly Statement: readonly Statement[];
}

const WRITE_ACTIONS = ['s3:PutObject', 's3:DeleteObject', 's3:AbortMultipartUpload', 's3:ListMultipartUploadParts'];
const KMS_ACTIONS = ['kms:Decrypt', 'kms:GenerateDataKey'];
const GLUE_ACTIONS = ['Database', 'Table'].flatMap((noun) =>
  [`Get${noun}`, `Get${noun}s`, `Create${noun}`, `Update${noun}`, `Delete${noun}`].map((action) => `glue:${action}`),
);

/** The least IAM policy for these uses. There is none if no bucket among them is reached by a role. */
export function leastPolicy(uses: readonly BucketUse[]): PolicyDocument | undefined {
  const statements = uses
    .filter(({ bucket }) => ['webIdentity', 'instanceRole'].includes(bucket.auth.kind))
    .flatMap((use) => [...s3Statements(use), ...kmsStatements(use.bucket), ...glueStatements(use)]);
  const distinct = new Map(statements.map((statement) => [canonicalJson(statement), statement]));
  return distinct.size > 0 ? policyOf([...distinct.values()]) : undefined;
}

export function policyOf(statements: readonly Statement[]): PolicyDocument {
  return { Version: '2012-10-17', Statement: statements };
}

function allow(Action: readonly string[], Resource: string): Statement {
  return { Effect: 'Allow', Action, Resource };
}

function s3Statements({ bucket, prefix, isReadOnly }: BucketUse): Statement[] {
  const arn = `arn:${partitionOf(bucket)}:s3:::${bucket.name}`;
  const folder = prefix === undefined ? `${arn}/` : `${arn}/${prefix.replace(/^\/|\/$/g, '')}/`;
  // With a condition on the prefix, S3 would answer 403 for a missing file, where S3A expects 404.
  const listing = [
    's3:ListBucket',
    's3:GetBucketLocation',
    ...(bucket.committer && !isReadOnly ? ['s3:ListBucketMultipartUploads'] : []),
  ];
  const objects = isReadOnly
    ? [allow(['s3:GetObject'], `${folder}*`), allow(['s3:PutObject'], `${folder}.keep`)]
    : [allow(['s3:GetObject', ...WRITE_ACTIONS], `${folder}*`)];
  // S3A first asks whether the folder's name is that of a file.
  const folderItself = prefix === undefined ? [] : [allow(['s3:GetObject'], folder.slice(0, -1))];
  return [allow(listing, arn), ...objects, ...folderItself];
}

/** A policy names a key by its ARN, and an alias only by a condition. */
function kmsStatements(bucket: BucketAccess): Statement[] {
  const key = kmsKeyOf(bucket.s3a);
  if (key === undefined) return [];
  const [, home = `arn:${partitionOf(bucket)}:kms:${bucket.region ?? '*'}:${accountOf(bucket)}`, name = key] =
    /^(arn:.*):([^:]*)$/.exec(key) ?? [];
  if (!name.startsWith('alias/')) return [allow(KMS_ACTIONS, `${home}:key/${name.replace(/^key\//, '')}`)];
  const Condition = { 'ForAnyValue:StringEquals': { 'kms:ResourceAliases': name } };
  return [{ ...allow(KMS_ACTIONS, `${home}:key/*`), Condition }];
}

/** Programs name their databases in code, so none is singled out. */
function glueStatements({ bucket, glue }: BucketUse): Statement[] {
  if (!glue) return [];
  const account = glue.id ?? accountOf(bucket);
  const home = `arn:${partitionOf(bucket)}:glue:${glue.region ?? bucket.region ?? '*'}:${account}`;
  return ['catalog', 'database/*', 'table/*'].map((resource) => allow(GLUE_ACTIONS, `${home}:${resource}`));
}

function accountOf({ auth }: BucketAccess): string {
  return roleOf(auth)?.split(':')[4] ?? '*';
}

function partitionOf({ auth, region = '' }: BucketAccess): string {
  const role = roleOf(auth);
  if (role) return role.split(':')[1]!;
  if (region.startsWith('cn-')) return 'aws-cn';
  return region.startsWith('us-gov-') ? 'aws-us-gov' : 'aws';
}
