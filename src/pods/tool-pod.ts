import { randomBytes } from 'node:crypto';
import { PassThrough, type Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { ClusterError } from '../base/errors';
import { LABEL, type KubeObject } from '../base/manifest';
import { podAccess, type PodAccess } from '../job/access';
import { fitPodToCluster } from '../job/cluster';
import type { BucketAccess, ClaimAccess, NamespaceSettings } from '../job/settings';
import { MOUNT, SCRIPTS_CONFIG_MAP } from '../job/staging';
import { toolImage, toolPodFrame } from '../job/tool-pod';
import type { PodSpec } from '../spark/application';
import { RESTRICTED_CONTAINER } from '../spark/security';
import { unlessAborted } from '../kube/abortable';
import type { Cluster } from '../kube/client';
import { ignoring } from '../kube/errors';
import { troubleOf, type PodTrouble } from './trouble';
import { eventsOf, POD, type LivePod } from '../kube/pods';
import { exec, type ExecResult } from '../kube/tunnel';

/** Where a tool pod mounts its `claim`. */
export const CLAIM_MOUNT = '/opt/sparkyard/claim';

export const TOOL_CONTAINER = 'tool';
const START_SECONDS = 600;
/** A Secret or a claim may be on its way. */
const GRACE_SECONDS = 15;

export interface ToolPodOptions {
  /** The pod runs in their namespace, on their Spark image, under the drivers' account. */
  readonly settings: NamespaceSettings;
  /** The buckets whose keys, CAs and S3 jars it gets. */
  readonly buckets?: readonly BucketAccess[];
  /** A claim to mount for writing, at `CLAIM_MOUNT`. */
  readonly claim?: ClaimAccess;
  /**
   * The pod ends by itself after this long, in case we are killed before we can delete it.
   *
   * @default 3600
   */
  readonly lifetimeSeconds?: number;
  readonly signal?: AbortSignal;
}

export interface ToolPod {
  readonly name: string;
  /** The command must know how much of `stdin` to read, as `head -c` does: its end is never signalled. */
  run(command: readonly string[], stdin?: Readable): Promise<ExecResult>;
  /** Runs stage.sh with the buckets' settings and CAs. When it fails, the last line of `stderr` says why. */
  stage(args: readonly string[]): Promise<ExecResult>;
}

export class PodStartError extends ClusterError {
  constructor(readonly trouble: PodTrouble) {
    super(trouble.problem, trouble.fix);
  }
}

/** Lends `use` a pod that sees the namespace's buckets as a job does, and deletes it whatever happens. */
export async function withToolPod<T>(
  cluster: Cluster,
  options: ToolPodOptions,
  use: (pod: ToolPod) => Promise<T>,
): Promise<T> {
  const { settings, buckets = [], signal } = options;
  const { spark, jars } = settings;
  const name = `sparkyard-tool-${randomBytes(4).toString('hex')}`;
  // The namespace's other jars are left out: one of them may be the very file that is still to be uploaded.
  const s3Only = { ...jars, maven: [], files: [], claim: buckets.length > 0 ? jars.claim : undefined };
  const access = podAccess({ spark, jars: s3Only, buckets, sparkVersion: spark.version, image: toolImage(settings) });

  const stageCommand = [
    'bash',
    `${MOUNT.scripts}/stage.sh`,
    '--into=/tmp/staged',
    ...buckets.filter(({ ca }) => ca).map(({ key }) => `--trust=${MOUNT.trust}/${key}.pem`),
    ...Object.entries(access.hadoopConf).map(([key, value]) => `--conf=${key}=${value}`),
  ];
  return withPod(cluster, podOf(name, access, options), signal, (run) =>
    use({ name, run, stage: (args) => run([...stageCommand, ...args]) }),
  );
}

/** Starts any pod with an idle container named `TOOL_CONTAINER`, lets `use` run commands there, and deletes it. */
export async function withPod<T>(
  cluster: Cluster,
  pod: KubeObject,
  signal: AbortSignal | undefined,
  use: (run: ToolPod['run']) => Promise<T>,
): Promise<T> {
  const { name, namespace = '' } = pod.metadata;
  async function run(command: readonly string[], stdin?: Readable): Promise<ExecResult> {
    // Before Kubernetes 1.30, the end of the input closes the connection and loses the result.
    const endless = stdin?.pipe(new PassThrough(), { end: false });
    stdin?.on('error', (error) => endless?.destroy(error));
    return unlessAborted(
      exec(cluster, { namespace, pod: name, container: TOOL_CONTAINER, command, stdin: endless }),
      signal,
    );
  }

  try {
    // Its name is random, so one that exists is from our own first attempt, whose answer was lost.
    await cluster.create(await withController(cluster, pod, signal), { signal }).catch(ignoring(409));
    await untilRunning(cluster, namespace, name, signal);
    return await use(run).catch(async (error: unknown) => {
      if (error instanceof ClusterError && !signal?.aborted) await existingPod(cluster, namespace, name, signal);
      throw error;
    });
  } finally {
    // A failure here must not hide the result, and the pod's deadline ends it anyway.
    await cluster.delete(pod, { retrySeconds: 5 }).catch(() => false);
  }
}

/** `kubectl drain` stops at a pod that has no controller. Its account stands in for one, if we may read that. */
async function withController(cluster: Cluster, pod: KubeObject, signal?: AbortSignal): Promise<KubeObject> {
  const { serviceAccountName: name = 'default' } = pod.spec as PodSpec;
  const kind = { apiVersion: 'v1', kind: 'ServiceAccount' };
  const ref = { ...kind, metadata: { namespace: pod.metadata.namespace, name } };
  const account = await cluster.get(ref, { signal }).catch(ignoring(403));
  if (!account) return pod;
  const metadata = {
    ...pod.metadata,
    ownerReferences: [{ ...kind, name, uid: account.metadata.uid, controller: true }],
  };
  return { ...pod, metadata };
}

function podOf(
  name: string,
  access: PodAccess,
  { settings, claim, lifetimeSeconds = 3600 }: ToolPodOptions,
): KubeObject {
  const { labels, pod, container } = toolPodFrame(settings, access.sharesNode || claim?.shared === false);
  const mounted = (volume: string): boolean => access.volumes.some(({ name }) => name === volume);
  const own = [
    { volume: { name: 'tmp', emptyDir: {} }, mountPath: '/tmp' },
    { volume: { name: 'sparkyard-scripts', configMap: { name: SCRIPTS_CONFIG_MAP } }, mountPath: MOUNT.scripts },
    ...(claim
      ? [{ volume: { name: 'claim', persistentVolumeClaim: { claimName: claim.name } }, mountPath: CLAIM_MOUNT }]
      : []),
  ].filter(({ volume }) => !mounted(volume.name));
  return {
    ...POD,
    metadata: {
      name,
      namespace: settings.namespace,
      labels: {
        ...labels,
        [LABEL.platform]: settings.platform,
        [LABEL.component]: 'tool',
        'sidecar.istio.io/inject': 'false',
      },
    },
    spec: fitPodToCluster(
      {
        ...pod,
        restartPolicy: 'Never',
        activeDeadlineSeconds: Math.ceil(lifetimeSeconds),
        terminationGracePeriodSeconds: 0,
        enableServiceLinks: false,
        initContainers: access.initContainers,
        containers: [
          {
            ...container,
            name: TOOL_CONTAINER,
            command: ['sleep', 'infinity'],
            env: access.env,
            securityContext: { ...RESTRICTED_CONTAINER, readOnlyRootFilesystem: true },
            volumeMounts: [
              ...access.volumeMounts,
              ...own.map(({ volume, mountPath }) => ({ name: volume.name, mountPath })),
            ],
          },
        ],
        volumes: [...access.volumes, ...own.map(({ volume }) => volume)],
      },
      settings.cluster,
    ),
  };
}

async function existingPod(cluster: Cluster, namespace: string, name: string, signal?: AbortSignal): Promise<LivePod> {
  const pod = await cluster.get<LivePod>({ ...POD, metadata: { namespace, name } }, { signal });
  if (pod && !pod.metadata.deletionTimestamp) return pod;
  throw new ClusterError(`Pod ${namespace}/${name} was evicted or deleted before its work was done.`, 'Try again.');
}

async function untilRunning(cluster: Cluster, namespace: string, name: string, signal?: AbortSignal): Promise<void> {
  const started = Date.now();
  let lastHopeful = started;
  for (;;) {
    const pod = await existingPod(cluster, namespace, name, signal);
    if (pod.status?.phase === 'Running') return;

    const events = await eventsOf(cluster, { kind: 'Pod', namespace, name }, { signal }).catch(ignoring(403));
    const trouble = troubleOf(pod, events);
    if (!trouble || trouble.canHeal) lastHopeful = Date.now();
    const hopeless = pod.status?.phase === 'Failed' || Date.now() - lastHopeful > GRACE_SECONDS * 1000;
    if (hopeless || Date.now() - started > START_SECONDS * 1000) {
      throw trouble ? new PodStartError(trouble) : new ClusterError(`Pod ${namespace}/${name} did not start.`);
    }
    await unlessAborted(sleep(500), signal);
  }
}
