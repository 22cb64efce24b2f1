import type { Dictionary } from '../base/data';
import type { Problem } from '../base/findings';
import { LABEL } from '../base/manifest';
import type { Container, EnvVar, PodSpec, Volume, VolumeMount } from '../spark/application';
import { withoutDuplicates, type PinnedJar } from '../spark/jars';
import { artifactOf } from '../spark/maven';
import { RESTRICTED_CONTAINER } from '../spark/security';
import { sparkLine } from '../spark/versions';
import { roleEnv } from './roles';
import { bucketConf, bucketEnv } from './s3a';
import type { BucketAccess, ClaimAccess, JarSettings, SparkSettings } from './settings';
import {
  jarDownload,
  loginEnv,
  MOUNT,
  reachesS3,
  s3JarsFor,
  SCRIPTS_CONFIG_MAP,
  stageCommand,
  unknownS3Jars,
  type Staging,
} from './staging';

export const STAGE_CONTAINER = 'sparkyard-stage';

export interface PodNeeds {
  /** The namespace's. */
  readonly spark: SparkSettings;
  readonly jars: JarSettings;
  readonly buckets: readonly BucketAccess[];
  /** The pod's own Spark version and image. */
  readonly sparkVersion: string;
  readonly image: string;
  /** Whether it needs the S3 jars although it has no bucket of ours. */
  readonly usesS3?: boolean;
  readonly maven?: readonly string[];
  /** Pinned jars beside those for S3. */
  readonly pinned?: readonly PinnedJar[];
  /** Those of that kind which the jar volume holds. */
  readonly pinnedOnVolume?: readonly PinnedJar[];
  readonly mkdir?: string;
}

/** How a pod on a Spark image reaches its buckets and jars. Drivers, executors and history servers all do it this way. */
export interface PodAccess {
  readonly hadoopConf: Dictionary;
  /** The buckets' keys, and `SPARK_DIST_CLASSPATH`. */
  readonly env: EnvVar[];
  readonly javaOptions: string[];
  readonly volumes: Volume[];
  readonly volumeMounts: VolumeMount[];
  readonly initContainers: Container[];
  /** Whether it mounts a ReadWriteOnce claim, and so needs `SHARED_NODE`. */
  readonly sharesNode: boolean;
  /** Whether its init container opens a bucket. */
  readonly stagesFromS3: boolean;
  readonly problems: Problem[];
}

/** Keeps the pods that mount ReadWriteOnce claims on one node. A pod that matches its own term may be the first. */
export const SHARED_NODE = {
  labels: { [LABEL.sharesNode]: 'true' },
  term: { topologyKey: 'kubernetes.io/hostname', labelSelector: { matchLabels: { [LABEL.sharesNode]: 'true' } } },
};

export function withSharedNode(affinity: PodSpec['affinity']): NonNullable<PodSpec['affinity']> {
  const terms = affinity?.podAffinity?.requiredDuringSchedulingIgnoredDuringExecution ?? [];
  return {
    ...affinity,
    podAffinity: {
      ...affinity?.podAffinity,
      requiredDuringSchedulingIgnoredDuringExecution: [...terms, SHARED_NODE.term],
    },
  };
}

export function podAccess(needs: PodNeeds): PodAccess {
  const { buckets, jars, sparkVersion } = needs;
  const hadoopConf = Object.assign({}, ...buckets.map((bucket) => bucketConf(bucket, sparkVersion))) as Dictionary;
  const trusted = buckets.filter(({ ca }) => ca);
  const { staged, claim, classPath, problems } = planJars(needs);
  const staging: Staging = {
    ...staged,
    into: MOUNT.staged,
    repository: jars.repository,
    trust: trusted.map(({ key }) => `${MOUNT.trust}/${key}.pem`),
    mkdir: needs.mkdir,
    hadoopConf,
  };
  const stages =
    needs.mkdir !== undefined ||
    [staging.trust, staging.pinned, staging.maven, staging.downloads].some((list) => list?.length);

  // The webhook adds only volumes that the Spark container mounts, so it mounts those of the init container too.
  const mounted: [Volume, Omit<VolumeMount, 'name'>][] = [];
  if (stages)
    mounted.push([
      { name: 'sparkyard-scripts', configMap: { name: SCRIPTS_CONFIG_MAP } },
      { mountPath: MOUNT.scripts, readOnly: true },
    ]);
  if (stages) mounted.push([{ name: 'sparkyard-staged', emptyDir: {} }, { mountPath: MOUNT.staged }]);
  if (trusted.length > 0) mounted.push([trustVolume(trusted), { mountPath: MOUNT.trust, readOnly: true }]);
  if (claim)
    mounted.push([
      { name: 'sparkyard-jars', persistentVolumeClaim: { claimName: claim.name, readOnly: true } },
      { mountPath: MOUNT.jarVolume, readOnly: true },
    ]);
  const volumeMounts = mounted.map(([{ name }, mount]) => ({ name, ...mount }));
  const env = [
    ...buckets.flatMap(bucketEnv),
    ...roleEnv(buckets),
    ...(classPath.length > 0 ? [{ name: 'SPARK_DIST_CLASSPATH', value: classPath.join(':') }] : []),
  ];

  const stageEnv = [...(reachesS3(staging) ? env : []), ...loginEnv(jars)];
  const stage: Container = {
    name: STAGE_CONTAINER,
    image: needs.image,
    imagePullPolicy: needs.spark.imagePullPolicy,
    ...stageCommand(staging),
    ...(stageEnv.length > 0 && { env: stageEnv }),
    volumeMounts,
    resources: { requests: { cpu: '100m', memory: '512Mi' }, limits: { memory: '512Mi' } },
    securityContext: RESTRICTED_CONTAINER,
  };
  return {
    hadoopConf,
    env,
    javaOptions:
      trusted.length > 0
        ? [`-Djavax.net.ssl.trustStore=${MOUNT.staged}/truststore`, '-Djavax.net.ssl.trustStoreType=JKS']
        : [],
    volumes: mounted.map(([volume]) => volume),
    volumeMounts,
    initContainers: stages ? [stage] : [],
    sharesNode: claim?.shared === false,
    stagesFromS3: reachesS3(staging),
    problems,
  };
}

interface JarPlan {
  readonly staged: Required<Pick<Staging, 'pinned' | 'maven' | 'downloads'>>;
  readonly claim?: ClaimAccess;
  readonly classPath: string[];
  readonly problems: Problem[];
}

/** Decides which jars the pod downloads, and which it finds on the volume or in its image. */
function planJars(needs: PodNeeds): JarPlan {
  const { spark, jars, buckets, sparkVersion, usesS3, maven: ownMaven = [] } = needs;
  if (jars.delivery === 'image')
    return { staged: { pinned: [], maven: [], downloads: [] }, classPath: [], problems: [] };

  const { claim } = jars;
  // The volume has the S3 jars only if the namespace has a bucket, and only those of its own Hadoop.
  const hadoopOf = (version: string): string => sparkLine(version)?.hadoop ?? version;
  const { pinned: others = [], pinnedOnVolume = [] } = needs;
  // Its pinned jars share one folder, so a pod takes all of them or none.
  const takesVolume =
    claim !== undefined &&
    buckets.length + pinnedOnVolume.length > 0 &&
    hadoopOf(sparkVersion) === hadoopOf(spark.version) &&
    pinnedOnVolume.every((jar) => others.includes(jar));
  const s3OnVolume = takesVolume && buckets.length > 0;
  const s3 = (usesS3 || buckets.length > 0) && !s3OnVolume ? s3JarsFor(sparkVersion, spark.version, jars, buckets) : [];
  const notOnVolume = others.filter((jar) => !takesVolume || !pinnedOnVolume.includes(jar));
  const pinned = withoutDuplicates([...(s3 ?? []), ...notOnVolume]);
  const maven = claim
    ? ownMaven.filter((coordinates) => !jars.maven.includes(coordinates))
    : [...new Map([...jars.maven, ...ownMaven].map((coordinates) => [artifactOf(coordinates), coordinates])).values()];
  const downloads = claim ? [] : jars.files.map(jarDownload);

  const classPath = [
    pinned.length > 0 && `${MOUNT.staged}/s3/*`,
    takesVolume && `${MOUNT.jarVolume}/s3/*`,
    maven.length + downloads.length > 0 && `${MOUNT.staged}/jars/*`,
    claim && `${MOUNT.jarVolume}/jars/*`,
  ].filter((entry) => typeof entry === 'string');
  return {
    staged: { pinned, maven, downloads },
    claim,
    classPath,
    problems: s3 ? [] : [unknownS3Jars(sparkVersion)],
  };
}

function trustVolume(buckets: readonly BucketAccess[]): Volume {
  const sources = buckets.map(({ key, ca }) => ({
    [ca!.kind]: { name: ca!.name, items: [{ key: ca!.key, path: `${key}.pem` }] },
  }));
  return { name: 'sparkyard-trust', projected: { sources } };
}

/** A claim without a named class is ReadWriteOnce, since default classes rarely offer shared access. */
export function oneNodeNotice(path: Problem['path'], what: string): Problem {
  return {
    rule: 'claim-on-one-node',
    severity: 'warning',
    path,
    problem: `names no storageClass, so ${what} is ReadWriteOnce and all pods that mount it are kept on one node`,
    fix: 'To spread them, name a storageClass that offers ReadWriteMany.',
  };
}
