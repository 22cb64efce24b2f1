import { ifAny, type Dictionary } from '../../base/data';
import type { Container, EnvVar, PodSpec } from '../../spark/application';
import { MIB, parseMemoryLimit } from '../../spark/memory';
import type { Job } from '../../spark/model/job';
import { valuesOf } from '../../spark/model/located';
import type { Pod } from '../../spark/model/pod';
import { volumesOf } from './volumes';

/** A pod's template. Spark's own container comes first. */
export interface PodTemplate {
  readonly metadata: { readonly labels: Dictionary; readonly annotations: Dictionary };
  readonly spec: PodSpec;
}

/** By `secretType`: the variable that names a file of the Secret, and that file. */
const SECRET_FILES: Dictionary<readonly [variable: string, file: string]> = {
  GCPServiceAccount: ['GOOGLE_APPLICATION_CREDENTIALS', 'key.json'],
  HadoopDelegationToken: ['HADOOP_TOKEN_FILE_LOCATION', 'hadoop.token'],
};

/** The pod that spark-submit and the operator's webhook would make together for this role of a job. */
export function podOf(job: Job, pod: Pod): PodTemplate {
  const { spec, role } = pod;
  const { volumes, volumeMounts } = volumesOf(pod);
  const template = pod.template?.value;
  const pullSecrets = new Set(valuesOf(pod.pullSecrets));
  return {
    metadata: {
      labels: {
        ...spec.template?.metadata?.labels,
        ...job.conf.under(`spark.kubernetes.${role}.label.`),
        ...job.metadata.labels,
      },
      annotations: {
        ...spec.template?.metadata?.annotations,
        ...job.conf.under(`spark.kubernetes.${role}.annotation.`),
      },
    },
    spec: {
      ...template,
      serviceAccountName: (pod.serviceAccount ?? job.driver.serviceAccount)?.value,
      securityContext: pod.podSecurityContext?.value,
      imagePullSecrets: ifAny(Array.from(pullSecrets, (name) => ({ name }))),
      nodeSelector: ifAny(pod.nodeSelector),
      affinity: pod.affinity,
      tolerations: ifAny(pod.tolerations),
      priorityClassName: spec.priorityClassName ?? template?.priorityClassName,
      schedulerName: spec.schedulerName ?? template?.schedulerName,
      ...(pod.hostNetwork && { hostNetwork: true, dnsPolicy: 'ClusterFirstWithHostNet' }),
      hostAliases: ifAny([...(template?.hostAliases ?? []), ...(spec.hostAliases ?? [])]),
      dnsConfig: spec.dnsConfig ?? template?.dnsConfig,
      shareProcessNamespace: spec.shareProcessNamespace ?? template?.shareProcessNamespace,
      terminationGracePeriodSeconds: spec.terminationGracePeriodSeconds ?? template?.terminationGracePeriodSeconds,
      initContainers: ifAny(valuesOf(pod.initContainers)),
      containers: [{ ...containerOf(job, pod), volumeMounts }, ...valuesOf(pod.sidecars)],
      volumes,
    },
  };
}

function containerOf(job: Job, pod: Pod): Container {
  const main = pod.main?.value;
  return {
    ...main,
    name: pod.containerName,
    image: pod.image?.value,
    imagePullPolicy: job.conf.get('spark.kubernetes.container.image.pullPolicy')?.value ?? 'IfNotPresent',
    env: lastOfEachName([...valuesOf(pod.env), ...impliedEnv(job, pod)]),
    envFrom: ifAny(valuesOf(pod.envFrom)),
    ports: ifAny([...(main?.ports ?? []), ...(pod.spec.ports ?? [])]),
    resources: resourcesOf(pod),
    securityContext: pod.securityContext?.value,
    lifecycle: pod.spec.lifecycle ?? main?.lifecycle,
  };
}

function impliedEnv({ spec }: Job, pod: Pod): EnvVar[] {
  const ofSecrets = (pod.spec.secrets ?? []).flatMap(({ secretType, path }) => {
    const [name, file] = SECRET_FILES[secretType] ?? [];
    return name ? { name, value: `${path}/${file}` } : [];
  });
  const ofConfigMaps = (['spark', 'hadoop'] as const)
    .filter((tool) => spec[`${tool}ConfigMap`])
    .map((tool) => ({ name: `${tool.toUpperCase()}_CONF_DIR`, value: `/etc/${tool}/conf` }));
  return [...ofSecrets, ...ofConfigMaps];
}

function resourcesOf({ requests, cpuLimit, main, spec: { gpu, memoryLimit } }: Pod): Container['resources'] {
  const given = main?.value.resources;
  return {
    ...given,
    requests: { ...given?.requests, cpu: formatMillicores(requests.cpu), memory: formatMebibytes(requests.memory) },
    limits: {
      ...given?.limits,
      ...(cpuLimit && { cpu: cpuLimit.value }),
      memory: formatMebibytes(parseMemoryLimit(memoryLimit ?? '') ?? requests.memory),
      ...(gpu && { [gpu.name]: String(gpu.quantity) }),
    },
  };
}

/** These two write as the API server does, so that no tool sees a difference from what it stores. */
function formatMillicores(cpus: number): string {
  return Number.isInteger(cpus) ? String(cpus) : `${Math.round(cpus * 1000)}m`;
}

function formatMebibytes(bytes: number): string {
  const mebibytes = Math.ceil(bytes / MIB);
  return mebibytes % 1024 === 0 ? `${mebibytes / 1024}Gi` : `${mebibytes}Mi`;
}

/** Server-side apply refuses a name that comes twice. */
export function lastOfEachName(env: readonly EnvVar[]): EnvVar[] {
  return env.filter((variable) => variable === env.findLast(({ name }) => name === variable.name));
}
