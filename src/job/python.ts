import type { Problem } from '../base/findings';
import { ANNOTATION } from '../base/manifest';
import { unexpanded } from '../base/text';
import {
  mainContainerOf,
  ROLES,
  type Container,
  type EnvVar,
  type Role,
  type SparkApplicationSpec,
  type Volume,
  type VolumeMount,
} from '../spark/application';
import { RESTRICTED_CONTAINER, volumeOwner } from '../spark/security';
import { codeFolder, isRelativeScript, PYTHON_FOLDER, secretWarnings, type Code } from './code';
import type { TemplateDefinition } from './definition';
import { mergeJobs } from './merge';
import { faultOf, packageOf, tidied } from './requirements';
import type { NamespaceSettings, PythonSettings } from './settings';
import { LOGIN_KEYS, MOUNT, SCRIPTS_CONFIG_MAP } from './staging';

export const PYTHON_CONTAINER = 'sparkyard-python';
export const PYTHON_SCRIPT = 'prepare.py';

const ARCHIVE_FOLDER = '/opt/sparkyard/archive';
const CACHE_FOLDER = '/opt/sparkyard/packages';

/** What the init container of each pod provides. */
export interface PythonNeeds {
  readonly requirements: readonly string[];
  readonly code?: Code;
}

/** Of a merged job. Absent if it needs nothing that its image lacks. */
export function pythonNeeds(
  { pip, code, mainApplicationFile }: Pick<TemplateDefinition, 'pip' | 'code' | 'mainApplicationFile'>,
  problems: Problem[],
): PythonNeeds | undefined {
  const mainFile = mainApplicationFile ?? '';
  if (isRelativeScript(mainFile)) problems.push(notRead('mainApplicationFile', 'Give the file to submitFile.'));
  if (typeof pip === 'string') problems.push(notRead('pip', 'List the packages.'));
  const requirements = typeof pip === 'string' ? [] : toInstall(pip ?? [], problems);

  // A template's code is of no use to a job that names another main file.
  const used = code && mainFile.startsWith(`local://${codeFolder(code)}/`) ? code : undefined;
  if (used) problems.push(...secretWarnings(used));
  return used || requirements.length > 0 ? { requirements, code: used } : undefined;
}

/** A service may take definitions from its callers, who must not be able to name its files. */
function notRead(key: string, fix: string): Problem {
  return { path: [key], problem: 'names a local file, which only a platform can do, and not through a var', fix };
}

function toInstall(written: readonly string[], problems: Problem[]): string[] {
  const requirements = written.map(tidied);
  for (const requirement of requirements) {
    const fault = faultOf(requirement);
    if (fault) {
      const problem = `has an item that, with its vars filled in, ${fault.problem}`;
      problems.push({ rule: 'invalid-requirement', path: ['pip'], problem, fix: fault.fix });
    } else if (/^pyspark ?\[/i.test(requirement)) {
      problems.push({
        rule: 'pyspark-extras',
        severity: 'warning',
        path: ['pip'],
        problem: "names extras of PySpark, which are not installed, since the job uses its image's PySpark",
        fix: 'List the packages themselves, such as pandas and pyarrow.',
      });
    }
  }
  // In order, so that moving a line restarts nothing.
  return [...new Set(requirements.filter((requirement) => packageOf(requirement) !== 'pyspark'))].sort();
}

/** The spec with an init container that installs the packages and unpacks the code, and with both on Python's path. */
export function withPython(
  spec: SparkApplicationSpec,
  needs: PythonNeeds,
  settings: NamespaceSettings,
): SparkApplicationSpec {
  const { code, requirements } = needs;
  const installs = requirements.length > 0;
  const cache = installs ? settings.python?.cache : undefined;
  const mounted = volumesFor(needs, cache?.name);
  const roleLayer = (role: Role): TemplateDefinition['driver'] => ({
    initContainers: [initContainer(spec, role, needs, settings.python, mounted)],
    // The webhook adds only volumes that the Spark container mounts.
    volumeMounts: mounted.map(({ mount }) => (mount.mountPath === CACHE_FOLDER ? { ...mount, readOnly: true } : mount)),
    podSecurityContext: cache && volumeOwner(settings.cluster?.userId),
    // `annotations` would pass through spark-submit's command line.
    template: code && { metadata: { annotations: { [ANNOTATION.code]: code.archive } } },
  });
  const beneath: TemplateDefinition = {
    volumes: mounted.map(({ volume }) => volume),
    driver: roleLayer('driver'),
    executor: roleLayer('executor'),
    sparkConf: lacksRoomForWorkers(spec) ? { 'spark.executor.memoryOverheadFactor': '0.4' } : undefined,
  };
  const merged = mergeJobs<TemplateDefinition>([beneath, spec]) as SparkApplicationSpec;

  const path = [
    ...(code ? [codeFolder(code)] : []),
    ...(installs ? [`${PYTHON_FOLDER}/packages`] : []),
    `${PYTHON_FOLDER}/site`,
  ];
  for (const role of ROLES) prependPythonPath(merged, role, path.join(':'));
  // The file sets a Spark property, by which the driver tells its executors the versions that it got.
  if (installs) merged.driver.javaOptions = `@${PYTHON_FOLDER}/java-options ${merged.driver.javaOptions ?? ''}`.trim();
  return merged;
}

interface MountedVolume {
  readonly volume: Volume;
  readonly mount: VolumeMount;
}

function volumesFor({ code }: PythonNeeds, claimName: string | undefined): MountedVolume[] {
  const at = (volume: Volume, mountPath: string, readOnly?: true): MountedVolume => ({
    volume,
    mount: { name: volume.name, mountPath, readOnly },
  });
  const items = [{ path: 'code', ...fromAnnotation(ANNOTATION.code) }];
  return [
    at({ name: 'sparkyard-scripts', configMap: { name: SCRIPTS_CONFIG_MAP } }, MOUNT.scripts, true),
    at({ name: 'sparkyard-python', emptyDir: {} }, PYTHON_FOLDER),
    ...(code ? [at({ name: 'sparkyard-archive', downwardAPI: { items } }, ARCHIVE_FOLDER, true)] : []),
    ...(claimName ? [at({ name: 'sparkyard-packages', persistentVolumeClaim: { claimName } }, CACHE_FOLDER)] : []),
  ];
}

function fromAnnotation(key: string): { fieldRef: { fieldPath: string } } {
  return { fieldRef: { fieldPath: `metadata.annotations['${key}']` } };
}

function initContainer(
  spec: SparkApplicationSpec,
  role: Role,
  { code, requirements }: PythonNeeds,
  python: PythonSettings | undefined,
  mounted: readonly MountedVolume[],
): Container {
  const { sparkConf = {} } = spec;
  const image = spec[role].image ?? sparkConf[`spark.kubernetes.${role}.container.image`] ?? spec.image;
  const installs = requirements.length > 0;
  const forPip = [
    `--spark=${spec.sparkVersion}`,
    ...(python?.index ? [`--index=${python.index}`] : []),
    ...(python?.cache ? [`--cache=${CACHE_FOLDER}`, `--image=${image}`] : []),
    ...requirements.map((requirement) => `--require=${requirement}`),
  ];
  const args = [
    `--into=${PYTHON_FOLDER}`,
    ...(code ? [`--archive=${ARCHIVE_FOLDER}/code`, `--code=${code.digest}`] : []),
    ...(installs ? forPip : []),
  ];
  const interpreter = sparkConf['spark.pyspark.python'] ?? variableOf(spec, role, 'PYSPARK_PYTHON')?.value;
  const env = [
    ...(interpreter ? [{ name: 'PYSPARK_PYTHON', value: interpreter }] : []),
    ...(role === 'executor' ? [{ name: 'DRIVER_PACKAGES', valueFrom: fromAnnotation(ANNOTATION.packages) }] : []),
    ...indexEnv(python),
  ];
  return {
    name: PYTHON_CONTAINER,
    image,
    imagePullPolicy: spec.imagePullPolicy,
    command: ['python3', `${MOUNT.scripts}/${PYTHON_SCRIPT}`],
    args: args.map(unexpanded),
    env: installs && env.length > 0 ? env : undefined,
    volumeMounts: mounted.map(({ mount }) => mount),
    resources: { requests: { cpu: '100m', memory: '512Mi' }, limits: { memory: '512Mi' } },
    securityContext: RESTRICTED_CONTAINER,
  };
}

function indexEnv({ credentials, ca }: PythonSettings = {}): EnvVar[] {
  const fromSecret = (suffix: string, name: string, key: string): EnvVar => ({
    name: `PYTHON_INDEX_${suffix.toUpperCase()}`,
    valueFrom: { secretKeyRef: { name, key } },
  });
  return [
    ...(credentials ? LOGIN_KEYS.map((key) => fromSecret(key, credentials.secret, key)) : []),
    ...(ca ? [fromSecret('ca', ca.secret, ca.key)] : []),
  ];
}

/** Spark leaves room beside the heap for Python's workers only if the main file is Python. */
function lacksRoomForWorkers({ type, memoryOverheadFactor, executor, sparkConf = {} }: SparkApplicationSpec): boolean {
  const isSet = Object.keys(sparkConf).some((key) => /^spark\.(executor|kubernetes)\.memoryOverhead/.test(key));
  return ['Java', 'Scala'].includes(type) && !isSet && !memoryOverheadFactor && !executor.memoryOverhead;
}

/** As the job sets it for Spark's container, in whichever way. The webhook adds `env` last. */
function variableOf(spec: SparkApplicationSpec, role: Role, name: string): EnvVar | undefined {
  const pod = spec[role];
  const named = (env: readonly EnvVar[] = []): EnvVar | undefined => env.findLast((each) => each.name === name);
  const prefix = role === 'driver' ? 'spark.kubernetes.driverEnv.' : 'spark.executorEnv.';
  const value = pod.envVars?.[name] ?? spec.sparkConf?.[`${prefix}${name}`];
  const inTemplate = named(mainContainerOf(pod.template?.spec?.containers, role)?.env);
  return named(pod.env) ?? (value === undefined ? inTemplate : { name, value });
}

function prependPythonPath(spec: SparkApplicationSpec, role: Role, ours: string): void {
  const name = 'PYTHONPATH';
  const own = variableOf(spec, role, name);
  // Kubernetes fills in a reference to an earlier variable.
  const referred = own?.valueFrom ? [{ ...own, name: `OWN_${name}` }] : [];
  const value = [ours, own?.valueFrom ? `$(OWN_${name})` : own?.value].filter(Boolean).join(':');
  const others = (spec[role].env ?? []).filter((each) => each.name !== name);
  spec[role].env = [...others, ...referred, { name, value }];
}
