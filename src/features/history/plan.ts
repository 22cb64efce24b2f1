import { inKeyOrder, type Dictionary } from '../../base/data';
import { under, type Problem } from '../../base/findings';
import { systemNamespace, type RequiredSecret } from '../../base/manifest';
import type { TemplateDefinition } from '../../job/definition';
import { withoutNulls } from '../../job/merge';
import { planCluster } from '../../planner/cluster';
import type { Description } from '../../planner/description';
import type { Feature, NamespaceAdditions, Plans } from '../../planner/feature';
import { withVersionDefaults, type Version } from '../../planner/versions';
import { secretsFor } from '../buckets/access';
import { bucketsGrantedTo, identityOf, resolveBucket, type BucketsDescription } from '../buckets/plan';
import { checkIdentity, cloudIdentity, reachedAs, type CloudIdentity } from '../buckets/roles';
import { sparkAndJarsOf } from '../jars/plan';
import { checkLogin, jarSettings, loginSecrets, sparkSettings, type SparkAndJars } from '../jars/settings';
import { checkHistory, checkServer, overlappingLogs, sharedWithData } from './checks';
import { secretsOfLogin } from './login';
import { historyKeys, historyNamespaceKeys } from './props';
import { historyAccess, type DeclaredServer, type PlannedServer, type ServerConfig, type Serving } from './server';

export interface HistoryNamespace
  extends SparkAndJars, Pick<Serving, 'nodeSelector' | 'tolerations' | 'affinity' | 'imagePullSecrets'> {
  readonly history?: ServerConfig;
  /** For a `JobNamespace` made with `new`: the namespace of its server, or else another platform's server, whole. */
  readonly logsTo?: string | PlannedServer;
}

export type HistoryDescription = Description<HistoryNamespace> &
  SparkAndJars &
  BucketsDescription & {
    readonly history?: ServerConfig;
    /** Those of `HistoryServer` constructs made with `new`, by namespace. */
    readonly historyServers?: Dictionary<ServerConfig>;
  };

export const historyFeature = {
  keys: historyKeys,
  namespaceKeys: historyNamespaceKeys,
  plan: planHistory,
  forNamespace,
  check,
  secrets,
} satisfies Feature<HistoryDescription>;

/** The servers by namespace. One whose bucket is unknown is left out. */
export function planHistory(
  description: HistoryDescription,
  planner: Plans,
  problems: Problem[],
): ReadonlyMap<string, PlannedServer> {
  const servers = new Map<string, PlannedServer>();
  for (const declared of declaredServers(description)) {
    const { path, namespace, config } = declared;
    problems.push(...under(path, checkHistory(config)));
    if (path[0] !== 'namespaces') problems.push(...under(declared.sparkPath, checkLogin(config.jars)));
    if (servers.has(namespace)) {
      const fix = 'Remove it, or give one of the two another namespace.';
      problems.push({ path, problem: `would be a second server in namespace ${namespace}`, fix });
      continue;
    }
    const server = planServer(declared, declared.config.version ?? description.version, planner, problems);
    if (!server) continue;
    problems.push(...checkServer(server), ...overlappingLogs(server, [...servers.values()]));
    servers.set(namespace, server);
  }
  return servers;
}

function* declaredServers(description: HistoryDescription): Generator<DeclaredServer> {
  const { name, history, spark, jars, namespaces, historyServers } = description;
  if (history) {
    const namespace = history.namespace ?? systemNamespace(name);
    yield { path: ['history'], sparkPath: [], namespace, config: { ...history, spark, jars } };
  }
  for (const [namespace, fields] of inKeyOrder(namespaces)) {
    if (!fields.history) continue;
    // It goes where the jobs go, which may have to share its node.
    const { nodeSelector, tolerations, affinity, imagePullSecrets } = fields;
    const inherited = {
      nodeSelector,
      tolerations,
      affinity,
      imagePullSecrets,
      ...sparkAndJarsOf(namespace, description),
    };
    const sparkPath = ['namespaces', namespace];
    yield {
      path: [...sparkPath, 'history'],
      sparkPath,
      namespace,
      config: { ...inherited, ...withoutNulls(fields.history) },
    };
  }
  for (const [namespace, config] of inKeyOrder(historyServers)) {
    const path = ['historyServers', namespace];
    yield { path, sparkPath: path, namespace, config };
  }
}

function planServer(
  declared: DeclaredServer,
  version: Version | undefined,
  planner: Plans,
  problems: Problem[],
): PlannedServer | undefined {
  const { path, namespace, config } = declared;
  const { eventLog } = config;
  const server = {
    ...declared,
    spark: sparkSettings(config.spark),
    jars: jarSettings(config.jars),
    cluster: planner.of(planCluster),
  };
  if ('volume' in eventLog)
    return { ...server, identity: cloudIdentity(config, []), ...historyAccess(config, namespace, eventLog) };
  const bucket = resolveBucket(eventLog.bucket, planner, [...path, 'eventLog', 'bucket'], problems);
  if (!bucket) return undefined;
  const identity = cloudIdentity(withVersionDefaults(config, version), [bucket]);
  problems.push(...under(path, checkIdentity(identity, [bucket])));
  const source = { bucket: reachedAs(identity, bucket), prefix: eventLog.prefix };
  return { ...server, bucket, identity, ...historyAccess(config, namespace, source) };
}

/** The cloud identity of a namespace's drivers. They write their event logs with it. */
export function driverIdentity(name: string, description: HistoryDescription, planner: Plans): CloudIdentity {
  return identityOf(name, description, planner, serverOf(name, description, planner)?.bucket);
}

/** The server that a namespace's jobs log to. */
export function serverOf(name: string, description: HistoryDescription, planner: Plans): PlannedServer | undefined {
  const { history, logsTo, standalone } = description.namespaces[name]!;
  const servers = planner.of(planHistory);
  if (typeof logsTo === 'object') return logsTo;
  if (history) return servers.get(name);
  if (standalone) return logsTo === undefined ? undefined : servers.get(logsTo);
  return [...servers.values()].find(({ path }) => path[0] === 'history');
}

function forNamespace(name: string, description: HistoryDescription, planner: Plans): NamespaceAdditions {
  const server = serverOf(name, description, planner);
  if (!server) return {};
  const { bucket, address, namespace, config } = server;
  const identity = driverIdentity(name, description, planner);
  const eventLog = { ...server.eventLog, ...(bucket && { bucket: reachedAs(identity, bucket) }) };
  const isForeign = description.namespaces[name]!.logsTo === server;
  const outOfReach = {
    path: isForeign ? ['namespaces', name, 'history'] : [...server.path, 'eventLog', 'volume'],
    problem: `is a claim in namespace ${namespace}, which jobs in ${name} cannot mount`,
    fix: `Set the server's namespace to ${name}, give that namespace a server of its own, or log to a bucket.`,
  };
  return {
    settings: { eventLog, history: address },
    defaults: config.rolling === undefined ? undefined : rollingLayer(config.rolling),
    problems: [
      ...('claim' in eventLog && namespace !== name ? [outOfReach] : []),
      ...under(['namespaces', name], checkIdentity(identity, bucket ? [bucket] : [])),
    ],
  };
}

function check(description: HistoryDescription, planner: Plans): Problem[] {
  const names = Object.keys(description.namespaces);
  return [...planner.of(planHistory).values()].flatMap((server) => {
    const writers = names.filter((name) => serverOf(name, description, planner) === server);
    const readers = names.filter((name) =>
      bucketsGrantedTo(name, description, planner).some((bucket) => bucket === server.bucket),
    );
    return sharedWithData(server, writers, readers);
  });
}

function secrets(description: HistoryDescription, planner: Plans): RequiredSecret[] {
  const ofJobs = Object.keys(description.namespaces).map(
    (name) => [name, serverOf(name, description, planner)] as const,
  );
  const servers = [...planner.of(planHistory)];
  return [
    ...[...servers, ...ofJobs].flatMap(([namespace, server]) =>
      server?.bucket ? secretsFor(server.bucket, namespace) : [],
    ),
    ...servers.flatMap(([namespace, { bucket, jars }]) => (bucket ? loginSecrets(jars, namespace) : [])),
    ...servers.flatMap(([, server]) => secretsOfLogin(server)),
  ];
}

function rollingLayer(rolling: NonNullable<Serving['rolling']>): TemplateDefinition {
  const size = typeof rolling === 'object' && { 'spark.eventLog.rolling.maxFileSize': rolling.maxFileSize };
  return { sparkConf: { 'spark.eventLog.rolling.enabled': String(rolling !== false), ...size } };
}
