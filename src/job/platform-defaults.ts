import { ifAny, isRecord, mapValues, own, stringsIn, type Dictionary } from '../base/data';
import type { Problem } from '../base/findings';
import { unexpanded } from '../base/text';
import { mainContainerName, ROLES, type Role, type RoleSpec, type SparkApplicationSpec } from '../spark/application';
import { podUser, RESTRICTED_CONTAINER, restrictedPod, USER_CONTAINER, volumeOwner } from '../spark/security';
import { hadoopCloud, kafkaConnector, sparkLine } from '../spark/versions';
import { podAccess, STAGE_CONTAINER } from './access';
import { catalogJars } from './catalogs/jars';
import { catalogLayer, finishCatalogs } from './catalogs/layer';
import { LOGIN_CONTAINER } from './catalogs/login';
import { fitJobToCluster } from './cluster';
import { operatorDefaults } from './defaults';
import type { TemplateDefinition } from './definition';
import { eventLogClaim, eventLogDirectory, eventLogMounts } from './event-log';
import { jobImage } from './images';
import { mergeJobs, stackJobs } from './merge';
import { liftFromPodTemplates } from './pod-template';
import { checkSharedNode, finishPods } from './pods';
import { PYTHON_CONTAINER, withPython, type PythonNeeds } from './python';
import { passDepsThroughOperator } from './remote-deps';
import { moveInitContainersToTemplate, stagesForRoles } from './roles';
import { CLOUD_COMMITTER_CONF } from './s3a';
import { bucketsOf, type NamespaceSettings } from './settings';

const NEED_NO_ROLE = [STAGE_CONTAINER, USER_CONTAINER, LOGIN_CONTAINER, PYTHON_CONTAINER];

export interface Extras {
  readonly maven: readonly string[];
  readonly kafka: boolean;
  readonly python?: PythonNeeds;
}

export interface SpecWithDefaults {
  readonly spec: SparkApplicationSpec;
  /** All coordinates that the job needs, those that we add included. */
  readonly maven: readonly string[];
}

/** Puts the platform under a merged job: image, buckets, jars, event log, security and defaults. `written` still has its nulls. */
export function applyPlatformDefaults(
  written: TemplateDefinition,
  extras: Extras,
  settings: NamespaceSettings,
  problems: Problem[],
): SpecWithDefaults {
  const job = mergeJobs([settings.defaults, written]) as Partial<SparkApplicationSpec>;
  const { spark, jars, eventLog } = settings;
  const sparkVersion = job.sparkVersion ?? spark.version;
  const image = job.image ?? jobImage(settings, sparkVersion);
  const userId = settings.cluster?.userId;
  const buckets = bucketsOf(settings);
  const commits = settings.buckets.some(({ committer }) => committer);
  const maven = [...connectors({ commits, kafka: extras.kafka, sparkVersion }, settings, problems), ...extras.maven];

  // A job that sets up S3A may name its buckets only in its code.
  const usesS3 = [...stringsIn([job, settings.catalogs])].some(
    ([text, path]) => text.includes('s3a://') || String(path.at(-1)).includes('fs.s3a.'),
  );
  const pinned = catalogJars(settings, { ...job, maven }, problems);
  const pinnedOnVolume = catalogJars(settings);
  const access = podAccess({ spark, jars, buckets, sparkVersion, image, usesS3, maven, pinned, pinnedOnVolume });
  problems.push(...access.problems);

  const events = eventLogMounts(eventLog);
  const usesPackages = Boolean(job.deps?.packages?.length) || job.sparkConf?.['spark.jars.packages'] !== undefined;
  const mirror = usesPackages ? jars.repository : undefined;
  if (mirror && jars.credentials && job.sparkConf?.['spark.jars.ivySettings'] === undefined)
    problems.push(packagesWithoutLogin(job));
  const roleDefaults = (role: Role): RoleSpec => ({
    env: ifAny(access.env),
    volumeMounts: ifAny([...access.volumeMounts, ...(role === 'driver' ? events.volumeMounts : [])]),
    initContainers: ifAny(access.initContainers),
    ...(role === 'driver' && eventLogClaim(eventLog) && { podSecurityContext: volumeOwner(userId) }),
    ...(userId !== undefined && { podSecurityContext: podUser(userId) }),
    ...(settings.podSecurity === 'restricted' && {
      podSecurityContext: restrictedPod(userId),
      securityContext: RESTRICTED_CONTAINER,
    }),
    // Each run leaves Services behind, and thousands of their variables keep a pod from starting.
    // The webhook refuses a template for Spark 2.
    ...(Number.parseInt(sparkVersion, 10) >= 3 && {
      template: {
        spec: {
          enableServiceLinks: false,
          containers: job[role]?.template?.spec?.containers?.length ? [] : [{ name: mainContainerName(role) }],
        },
      },
    }),
  });
  const platform = stackJobs<TemplateDefinition>([
    operatorDefaults(job),
    {
      sparkVersion,
      image,
      imagePullPolicy: job.sparkConf?.['spark.kubernetes.container.image.pullPolicy']
        ? undefined
        : spark.imagePullPolicy,
      hadoopConf: ifAny(notSetIn(job.sparkConf, access.hadoopConf)),
      sparkConf: ifAny({
        ...(eventLog && { 'spark.eventLog.enabled': 'true', 'spark.eventLog.dir': eventLogDirectory(eventLog) }),
        ...(commits && CLOUD_COMMITTER_CONF),
        // Ivy's own choice is the home folder, which neither the operator nor the driver can write to.
        ...(usesPackages && { 'spark.jars.ivy': '/tmp/ivy' }),
      }),
      volumes: ifAny([...access.volumes, ...events.volumes]),
      driver: roleDefaults('driver'),
      executor: roleDefaults('executor'),
    },
    mirror
      ? {
          deps: { repositories: [mirror] },
          driver: { env: [{ name: 'DEFAULT_ARTIFACT_REPOSITORY', value: unexpanded(mirror) }] },
        }
      : {},
    catalogLayer(settings),
    settings.defaults,
  ]);

  liftFromPodTemplates(written, platform);
  const merged = mergeJobs([
    platform,
    keepingSections(written, platform) as TemplateDefinition,
  ]) as SparkApplicationSpec;
  const spec = extras.python ? withPython(merged, extras.python, settings) : merged;
  const sharesCache = Boolean(extras.python?.requirements.length) && settings.python?.cache?.shared === false;
  const sharesNode = access.sharesNode || sharesCache;
  passDepsThroughOperator(spec, problems);
  finishCatalogs(spec, settings);
  finishPods(spec, {
    access,
    restricted: settings.podSecurity === 'restricted',
    onSharedNode: ROLES.filter(
      (role) => sharesNode || (role === 'driver' && eventLogClaim(eventLog)?.shared === false),
    ),
  });
  fitJobToCluster(spec, settings);
  if (sharesNode) problems.push(...checkSharedNode(spec));
  const mayNeedRole = ({ initContainers = [] }: RoleSpec): boolean =>
    access.stagesFromS3 || initContainers.some(({ name }) => !NEED_NO_ROLE.includes(name));
  if (stagesForRoles(buckets)) [spec.driver, spec.executor].filter(mayNeedRole).forEach(moveInitContainersToTemplate);
  return { spec, maven };
}

function packagesWithoutLogin({ deps }: Partial<SparkApplicationSpec>): Problem {
  return {
    rule: 'packages-without-login',
    severity: 'warning',
    path: deps?.packages?.length ? ['deps', 'packages'] : ['sparkConf', 'spark.jars.packages'],
    problem: 'is resolved by spark-submit, which does not get jars.credentials',
    fix: 'List the coordinates under `maven` instead.',
  };
}

function connectors(
  wanted: { commits: boolean; kafka: boolean; sparkVersion: string },
  { jars }: NamespaceSettings,
  problems: Problem[],
): string[] {
  const { commits, kafka, sparkVersion } = wanted;
  if (sparkLine(sparkVersion))
    return [...(commits ? [hadoopCloud(sparkVersion)] : []), ...(kafka ? [kafkaConnector(sparkVersion)] : [])];
  if (kafka && jars.delivery !== 'image') {
    problems.push({
      path: ['kafka'],
      problem: `is on, but sparkyard does not know the connector for Spark ${sparkVersion}`,
      fix: 'Name spark-sql-kafka under `maven` instead.',
    });
  }
  return [];
}

/** `hadoopConf` beats `sparkConf`, so ours leaves out what the user set there. */
function notSetIn(sparkConf: Dictionary | undefined, hadoopConf: Dictionary): Dictionary {
  return Object.fromEntries(
    Object.entries(hadoopConf).filter(([key]) => own(sparkConf, `spark.hadoop.${key}`) === undefined),
  );
}

const PLACEMENT = new Set(['nodeSelector', 'tolerations', 'affinity']);

/** A `null` on a whole section clears the templates' part of it and not the platform's. */
function keepingSections(written: unknown, platform: unknown): unknown {
  if (!isRecord(written) || !isRecord(platform)) return written;
  return mapValues(written, (value, key) => {
    const below = own(platform, key);
    return value === null && typeof below === 'object' && !PLACEMENT.has(key)
      ? undefined
      : keepingSections(value, below);
  });
}
