import type { ApiObject } from 'cdk8s';
import { k8s } from 'cdk8s-plus-28';
import { Construct } from 'constructs';
import type {
  EventLogWithBucketProps,
  EventLogWithVolumeProps,
  HistoryProps,
  HistoryServerBaseProps,
} from '../../../../generated/props';
import { isRecord, valueAt } from '../../../base/data';
import { ConfigError } from '../../../base/errors';
import { isError, type Problem } from '../../../base/findings';
import { ADDRESS_WAVE, systemNamespace } from '../../../base/manifest';
import type { Path } from '../../../base/path';
import { addClaim } from '../../../constructs/claims';
import { Entry } from '../../../constructs/declarations';
import { lazy } from '../../../constructs/lazy';
import { ensureNamespace } from '../../../constructs/namespaces';
import { addPart, enter } from '../../../constructs/parts';
import { assertConstruct, parseProps } from '../../../constructs/props';
import { addAccount } from '../../../constructs/rbac';
import { Registry } from '../../../constructs/registry';
import { metadataFor } from '../../../constructs/resource';
import { Validator } from '../../../constructs/validation';
import { addDisruptionBudget, addService } from '../../../constructs/workloads';
import { S3Bucket } from '../../buckets/construct';
import { annotatedRole, ROLE_ANNOTATION } from '../../buckets/roles';
import { ensureStagingScripts } from '../../jars/construct/staging';
import { historyFeature, planHistory } from '../plan';
import { HISTORY_PORT, HISTORY_SELECTOR } from '../pod';
import { historyPartSchema, historySchema, type HistoryConfig } from '../props';
import { HISTORY, historyGroups, type PlannedServer, type ServerConfig } from '../server';
import { addGroup } from './group';

/** An event log in a bucket. */
export interface EventLogInBucket<Bucket = S3Bucket> extends Omit<EventLogWithBucketProps, 'bucket'> {
  /** Every namespace that logs here gets its credentials. */
  readonly bucket: Bucket;
}

export interface HistoryServerProps extends Omit<HistoryServerBaseProps, 'eventLog'> {
  /** Where jobs write their events, and the server reads them. */
  readonly eventLog: EventLogInBucket | EventLogWithVolumeProps;
}

export interface HistoryOptions extends Omit<HistoryProps, 'eventLog'> {
  /** Where jobs write their events, and the server reads them. A bucket may be given by its key. */
  readonly eventLog: EventLogInBucket<S3Bucket | string> | EventLogWithVolumeProps;
}

/** Spark's history server. The jobs of each namespace that is given it log their events where it reads them. */
export class HistoryServer extends Construct {
  /** Where it runs. */
  readonly namespace: string;
  /** Its address inside the cluster. */
  readonly url: string;
  /** The Service in front of all groups. */
  readonly service: ApiObject;
  /** One for each group. */
  readonly deployments: readonly ApiObject[];
  private readonly registry = Registry.of(this);
  private readonly eventLog: ServerConfig['eventLog'];

  constructor(scope: Construct, id: string, props: HistoryServerProps);
  /** @internal */
  constructor(scope: Construct, id: string, entry: Entry<ServerConfig>);
  constructor(scope: Construct, id: string, props: HistoryServerProps | Entry<ServerConfig>) {
    super(scope, id);
    const entry = props instanceof Entry ? props : enterPart(this, props);
    const { path, config } = entry;
    const { eventLog } = config;
    const namespace =
      path[0] === 'history' ? (config.namespace ?? systemNamespace(this.registry.name)) : String(path[1]);
    const named = { name: HISTORY.name, namespace };
    this.namespace = namespace;
    this.url = `http://${HISTORY.name}.${namespace}.svc:${HISTORY.port}`;
    this.eventLog = eventLog;

    ensureNamespace(this, namespace);
    const role = lazy(() => annotatedRole(this.planned.identity));
    addAccount(this, 'Account', { ...named, annotations: { [ROLE_ANNOTATION]: role! } });
    if ('volume' in eventLog) {
      const { size = '10Gi', storageClass } = eventLog.volume;
      addClaim(this, 'Claim', {
        name: HISTORY.claim,
        namespace,
        size,
        storageClass,
        shared: storageClass !== undefined,
      });
    } else {
      this.deliverBucketTo(this, namespace);
      ensureStagingScripts(this, namespace);
    }

    const sharesNode = 'volume' in eventLog && eventLog.volume.storageClass === undefined;
    this.deployments = historyGroups(config).map((group) =>
      addGroup(this, { namespace, group, sharesNode, server: () => this.planned }),
    );
    this.service = addService(this, 'Service', {
      ...named,
      ...config.service,
      selector: HISTORY_SELECTOR,
      port: HISTORY_PORT,
    });
    addDisruptionBudget(this, 'DisruptionBudget', { ...named, selector: HISTORY_SELECTOR });
    if (config.ingress) this.addIngress(config.ingress);
    addPart(this, entry, [historyFeature]);
  }

  /** @internal */
  referenceFrom(registry: Registry): string | PlannedServer {
    return registry === this.registry ? this.namespace : this.planned;
  }

  /**
   * Brings the keys of the event log's bucket to a namespace, once that bucket is declared.
   *
   * @internal
   */
  deliverBucketTo(asker: Construct, namespace: string): void {
    if (!('bucket' in this.eventLog)) return;
    const { bucket } = this.eventLog;
    const deliver = (declared: S3Bucket): void => declared.deliverTo(asker, namespace);
    if (typeof bucket === 'string') this.registry.declarations.whenDeclared(['buckets', bucket], deliver);
    else deliver(foreignBuckets.get(bucket)!);
  }

  /** @internal */
  get logsToBucket(): boolean {
    return 'bucket' in this.eventLog;
  }

  /** @internal */
  get planned(): PlannedServer {
    const { planner } = this.registry;
    const server = planner.of(planHistory).get(this.namespace);
    if (server) return server;
    throw new ConfigError(Validator.of(this.registry).locate(planner.descriptionProblems().filter(isError)));
  }

  private addIngress({ host, className, tlsSecret, annotations }: NonNullable<HistoryConfig['ingress']>): void {
    const backend = { service: { name: HISTORY.name, port: { number: HISTORY.port } } };
    new k8s.KubeIngress(this, 'Ingress', {
      metadata: metadataFor(this, { name: HISTORY.name, namespace: this.namespace, annotations, wave: ADDRESS_WAVE }),
      spec: {
        ingressClassName: className,
        tls: tlsSecret ? [{ hosts: [host], secretName: tlsSecret }] : undefined,
        rules: [{ host, http: { paths: [{ path: '/', pathType: 'Prefix', backend }] } }],
      },
    });
  }
}

/** The constructs behind the buckets of other platforms, which a description holds as data. */
const foreignBuckets = new WeakMap<object, S3Bucket>();

/** @internal For `SparkPlatform.addHistory`. */
export function enterHistory(platform: Construct, options: HistoryOptions): Entry<ServerConfig> {
  const config = parseServer(platform, historySchema, options, ['history']);
  return enter(platform, ['history'], config, (owner) => ({
    path: ['history'],
    problem: `is already ${owner}`,
    fix: 'Use `groups`, or give a namespace a `history` of its own.',
  }));
}

function enterPart(server: Construct, props: HistoryServerProps): Entry<ServerConfig> {
  const bucket = bucketIn(props);
  assertConstruct(server, ['eventLog', 'bucket'], bucket === undefined || bucket instanceof S3Bucket, 'S3Bucket');
  const config = parseServer(server, historyPartSchema, props);
  const namespace = config.namespace ?? systemNamespace(Registry.of(server).name);
  return enter(server, ['historyServers', namespace], config, (owner): Problem => ({
    path: ['namespace'],
    problem: `is "${namespace}", where ${owner} already runs`,
    fix: 'Use `groups`, or another namespace.',
  }));
}

function parseServer(
  construct: Construct,
  schema: typeof historySchema | typeof historyPartSchema,
  props: HistoryOptions,
  shownAt: Path = [],
): ServerConfig {
  const config = parseProps(construct, schema, withBucketKey(props), shownAt);
  const bucket = bucketIn(props);
  if (!(bucket instanceof S3Bucket) || !('bucket' in config.eventLog)) return config;
  const reference = bucket.referenceFrom(Registry.of(construct));
  if (typeof reference !== 'string') foreignBuckets.set(reference, bucket);
  return { ...config, eventLog: { ...config.eventLog, bucket: reference } };
}

/** @internal A server's props as the file has them. */
export function withBucketKey(props: unknown): unknown {
  const bucket = bucketIn(props);
  if (!isRecord(props) || !(bucket instanceof S3Bucket)) return props;
  return { ...props, eventLog: { ...(props.eventLog as object), bucket: bucket.key } };
}

function bucketIn(props: unknown): unknown {
  return valueAt(props, ['eventLog', 'bucket']);
}
