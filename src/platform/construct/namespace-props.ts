import type { Construct } from 'constructs';
import type { JobNamespaceBaseProps, NamespaceProps } from '../../../generated/props';
import type { Entry } from '../../constructs/declarations';
import { enter } from '../../constructs/parts';
import { assertConstruct, fieldsOf, parseDeferringProps, parseProps, refuseErrors } from '../../constructs/props';
import { Registry } from '../../constructs/registry';
import { S3Bucket } from '../../features/buckets/construct';
import { TableCatalog } from '../../features/catalogs/construct';
import { HistoryServer, withBucketKey, type HistoryOptions } from '../../features/history/construct';
import { SparkOperator } from '../../features/operator/construct';
import { checkVersion } from '../../planner/versions';
import { dnsLabel } from '../../schema/fields';
import { namespacePartSchema, namespaceSchema, type NamespaceConfig } from '../props';

export interface JobNamespaceProps extends JobNamespaceBaseProps {
  /** It is made to watch this namespace, and the namespace joins its platform. */
  readonly operator: SparkOperator;
  /**
   * Only their credentials, and those of its warehouses and event log, reach the namespace.
   *
   * @default - none, until a bucket's `grantAccess` is called
   */
  readonly buckets?: readonly S3Bucket[];
  /**
   * Its jobs get their jars, settings and logins, and the buckets of their warehouses.
   *
   * @default - none, until a catalog's `grantAccess` is called
   */
  readonly catalogs?: readonly TableCatalog[];
  /**
   * Jobs log their events where it reads them.
   *
   * @default - jobs write no event log
   */
  readonly history?: HistoryServer;
}

export interface NamespaceOptions extends Omit<NamespaceProps, 'buckets' | 'catalogs' | 'history'> {
  /**
   * Buckets, or their keys. Only their credentials, and those of its warehouses and event log, reach the namespace.
   *
   * @default - none, until a bucket's `grantAccess` is called
   */
  readonly buckets?: readonly (S3Bucket | string)[];
  /**
   * Catalogs, or their names. Its jobs get their jars, settings and logins, and the buckets of their warehouses.
   *
   * @default - none, until a catalog's `grantAccess` is called
   */
  readonly catalogs?: readonly (TableCatalog | string)[];
  /**
   * A history server of its own.
   *
   * @default - the platform's
   */
  readonly history?: Omit<HistoryOptions, 'namespace' | 'imagePullSecrets'>;
}

/** @internal For `SparkPlatform.addNamespace`. Buckets and catalogs that are given as constructs are left for their `grantAccess`. */
export function enterNamespace(platform: Construct, name: string, options: NamespaceOptions): Entry<NamespaceConfig> {
  const parsedName = parseProps(platform, dnsLabel(), name, ['name']);
  const path = ['namespaces', parsedName];
  const { buckets, catalogs, history } = fieldsOf(platform, options);
  const keys = Array.isArray(buckets) ? buckets.filter((bucket) => !(bucket instanceof S3Bucket)) : buckets;
  const names = Array.isArray(catalogs) ? catalogs.filter((catalog) => !(catalog instanceof TableCatalog)) : catalogs;
  const written = { ...options, buckets: keys, catalogs: names, history: withBucketKey(history) };
  const { config, deferAt } = parseDeferringProps(platform, namespaceSchema, written, path);
  const entry = enterAt(platform, parsedName, config);
  deferAt(path);
  return entry;
}

/** @internal For `new JobNamespace`, which joins the platform of its operator. */
export function enterStandalone(namespace: Construct, props: JobNamespaceProps): Entry<NamespaceConfig> {
  const { operator, buckets = [], catalogs = [], history, ...rest } = fieldsOf(namespace, props);
  refuseErrors(namespace, checkVersion(rest));
  assertConstruct(namespace, ['operator'], operator instanceof SparkOperator, 'SparkOperator');
  assertConstruct(namespace, ['history'], history === undefined || history instanceof HistoryServer, 'HistoryServer');
  assertConstructs(namespace, 'buckets', buckets, S3Bucket);
  assertConstructs(namespace, 'catalogs', catalogs, TableCatalog);

  const registry = Registry.of(operator).join(namespace);
  const parsed = parseDeferringProps(namespace, namespacePartSchema, rest);
  const { name, version, ...fields } = parsed.config;
  const config = { ...fields, standalone: { version }, logsTo: history?.referenceFrom(registry) };
  const entry = enterAt(namespace, name, config);
  parsed.deferAt(entry.path);
  return entry;
}

function assertConstructs(
  namespace: Construct,
  key: string,
  given: unknown,
  kind: typeof S3Bucket | typeof TableCatalog,
): void {
  if (!Array.isArray(given))
    refuseErrors(namespace, [
      { path: [key], problem: 'is not an array', fix: `Pass an array of ${kind.name} constructs.` },
    ]);
  for (const [index, item] of (given as unknown[]).entries())
    assertConstruct(namespace, [key, index], item instanceof kind, kind.name);
}

function enterAt(construct: Construct, name: string, config: NamespaceConfig): Entry<NamespaceConfig> {
  return enter(construct, ['namespaces', name], config, (owner) => ({
    path: ['name'],
    problem: `is "${name}", which ${owner} already declares`,
    fix: 'Use that one.',
  }));
}
