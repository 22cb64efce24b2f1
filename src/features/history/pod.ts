import { LABEL } from '../../base/manifest';
import type { Dictionary } from '../../base/data';
import { unexpanded } from '../../base/text';
import { podAccess, withSharedNode, type PodAccess } from '../../job/access';
import { withNamedUser } from '../../job/any-user';
import { eventLogClaim, eventLogDirectory, eventLogMounts } from '../../job/event-log';
import { isStockImage } from '../../job/images';
import { withImageClassPath } from '../../job/staging';
import { loopbackProbe } from '../../job/loopback-probe';
import { toolImage } from '../../job/tool-pod';
import type { Container, PodSpec } from '../../spark/application';
import { LOOPBACK } from '../../spark/ports';
import { CACHE_PATH } from './conf';
import { loginContainer, secretsOfLogin, loginVolumes } from './login';
import { HISTORY, historyHeap, historyResources, type HistoryGroup, type PlannedServer } from './server';

export const HISTORY_PORT = { name: 'http', number: HISTORY.port };
export const HISTORY_SELECTOR: Dictionary = { [LABEL.component]: 'history' };

const CONF_PATH = '/etc/spark-history';
const TMP = { name: 'tmp', mountPath: '/tmp' };

const PROBE_PATH = '/api/v1/version';

export function serverAccess(server: PlannedServer): PodAccess {
  const { spark, jars, bucket, eventLog } = server;
  return podAccess({
    spark,
    sparkVersion: spark.version,
    image: toolImage(server),
    buckets: 'bucket' in eventLog ? [eventLog.bucket] : [],
    // The jar volume is in another namespace, and the jobs' own jars are of no use here.
    jars: { ...jars, maven: [], files: [], claim: undefined },
    mkdir: bucket && eventLogDirectory(eventLog),
  });
}

/** The Secrets that a server reads once, at its start. */
export function secretsOf(server: PlannedServer): string[] {
  return [...new Set([...bucketSecretsOf(server), ...secretsOfLogin(server).map(({ name }) => name)])];
}

export function bucketSecretsOf({ bucket }: PlannedServer): string[] {
  const { auth, ca } = bucket?.access ?? {};
  return [...new Set([...(auth?.kind === 'keys' ? [auth.secret] : []), ...(ca?.kind === 'secret' ? [ca.name] : [])])];
}

/** `name` is that of the group's ConfigMap. */
export function serverPod(name: string, group: HistoryGroup, server: PlannedServer): PodSpec {
  const { eventLog } = server;
  const { login } = server.config;
  const access = serverAccess(server);
  const sharesNode = eventLogClaim(eventLog)?.shared === false;
  const { nodeSelector, tolerations, affinity, priorityClassName, diskCache } = group;
  const pod: PodSpec = {
    serviceAccountName: HISTORY.name,
    automountServiceAccountToken: false,
    imagePullSecrets: server.config.imagePullSecrets?.map((secret) => ({ name: secret })),
    nodeSelector,
    tolerations,
    priorityClassName,
    affinity: sharesNode ? withSharedNode(affinity) : affinity,
    initContainers: access.initContainers.map((stage) => ({
      ...withImageClassPath(stage),
      volumeMounts: [...access.volumeMounts, TMP],
    })),
    containers: [
      containerOf(group, server, access),
      ...(login ? [loginContainer(login, server, HISTORY_PORT.name)] : []),
    ],
    volumes: [
      ...access.volumes,
      ...eventLogMounts(eventLog).volumes,
      ...(login ? loginVolumes(login) : []),
      { name: 'conf', configMap: { name } },
      { name: TMP.name, emptyDir: {} },
      ...(diskCache ? [{ name: 'cache', emptyDir: { sizeLimit: diskCache } }] : []),
    ],
  };
  const knowsUser = server.cluster.userId === undefined && isStockImage(toolImage(server), server.cluster);
  return knowsUser ? pod : withNamedUser(pod);
}

function containerOf(
  group: HistoryGroup,
  { eventLog, spark, cluster, config }: PlannedServer,
  access: PodAccess,
): Container {
  // One "=" adds the file to the JDK's own; security properties cannot be set by -D.
  const javaOptions = [
    `-Djava.security.properties=${CONF_PATH}/security.properties`,
    ...access.javaOptions,
    group.javaOptions,
    group.env?.SPARK_HISTORY_OPTS,
  ];
  const env = {
    SPARK_DAEMON_MEMORY: historyHeap(group),
    ...group.env,
    ...(config.login && { SPARK_LOCAL_IP: LOOPBACK }),
    SPARK_HISTORY_OPTS: javaOptions.filter(Boolean).join(' '),
  };
  const probe = config.login
    ? loopbackProbe(HISTORY.port, PROBE_PATH)
    : { httpGet: { path: PROBE_PATH, port: HISTORY_PORT.name } };
  return {
    name: 'history',
    image: toolImage({ spark, cluster }),
    imagePullPolicy: spark.imagePullPolicy,
    command: ['bash', '-c', 'exec "${SPARK_HOME:-/opt/spark}/bin/spark-class" "$@"', 'spark-class'],
    args: ['org.apache.spark.deploy.history.HistoryServer', '--properties-file', `${CONF_PATH}/history.properties`],
    env: [
      ...access.env.filter(({ name }) => !(name in env)),
      ...Object.entries(env).map(([name, value]) => ({ name, value: unexpanded(value) })),
    ],
    ports: config.login ? undefined : [{ name: HISTORY_PORT.name, containerPort: HISTORY.port, protocol: 'TCP' }],
    resources: historyResources(group),
    startupProbe: { ...probe, periodSeconds: 2, timeoutSeconds: 5, failureThreshold: 150 },
    readinessProbe: { ...probe, periodSeconds: 10, timeoutSeconds: 5 },
    // Parsing a large log can keep it from answering for a while, and a restart would only begin that again.
    livenessProbe: { ...probe, periodSeconds: 30, timeoutSeconds: 10, failureThreshold: 10 },
    volumeMounts: [
      ...access.volumeMounts,
      ...eventLogMounts(eventLog).volumeMounts,
      { name: 'conf', mountPath: CONF_PATH, readOnly: true },
      TMP,
      ...(group.diskCache ? [{ name: 'cache', mountPath: CACHE_PATH }] : []),
    ],
  };
}
