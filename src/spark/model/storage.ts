import { own, type Dictionary } from '../../base/data';
import type { Path } from '../../base/path';
import type { Role, SparkApplicationSpec, Volume, VolumeMount } from '../application';
import type { Setting } from './conf';
import { itemsOf, type At, type Located } from './located';

/** The operator hands volumes with this prefix to Spark, as scratch space. */
export const LOCAL_DIR = 'spark-local-dir-';

/** The kinds of volume that Spark's settings can declare, with the options that each needs. */
export const CONF_VOLUME_TYPES: Dictionary<readonly string[]> = {
  emptyDir: [],
  hostPath: ['options.path'],
  nfs: ['options.path', 'options.server'],
  persistentVolumeClaim: ['options.claimName'],
};

/** `value` is the mount path. */
export interface Mount extends Located {
  readonly volume?: Volume;
  readonly readOnly?: boolean;
  /** It mounts one file or folder of the volume. */
  readonly isPart?: boolean;
  /** Absent if a setting, or a field such as `secrets`, stands for the mount. */
  readonly written?: VolumeMount;
}

/** A volume that is declared as `spark.kubernetes.ROLE.volumes.TYPE.NAME.OPTION`. */
export interface ConfVolume {
  readonly type: string;
  readonly name: string;
  readonly options: Map<string, Setting>;
  /** Of its first key. */
  readonly path: Path;
}

export function confVolumesOf(settings: readonly Setting[]): ConfVolume[] {
  const volumes = new Map<string, ConfVolume>();
  for (const setting of settings) {
    const [, type, name = '', option = ''] = /^volumes\.([^.]+)\.([^.]+)\.?(.*)$/.exec(setting.key) ?? [];
    if (!type) continue;
    const id = `${type}.${name}`;
    if (!volumes.has(id)) volumes.set(id, { type, name, options: new Map(), path: setting.path });
    volumes.get(id)!.options.set(option, setting);
  }
  return [...volumes.values()];
}

interface PodParts {
  readonly role: Role;
  readonly settings: readonly Setting[];
  readonly confVolumes: readonly ConfVolume[];
  readonly templateMounts: readonly Located<VolumeMount>[];
}

/** The volumes that reach a pod, and what Spark's container mounts, by every route that the operator and Spark offer. */
export function storageOf(
  pod: PodParts,
  job: SparkApplicationSpec,
  at: At,
): { volumes: Located<Volume>[]; mounts: Mount[] } {
  const { role } = pod;
  const spec = job[role];
  const volumes = itemsOf(spec.template?.spec?.volumes, at(role, 'template', 'spec', 'volumes'));
  const mounts: Mount[] = [];
  const add = (volume: Volume, mountPath: string, path: Path, readOnly?: boolean): void => {
    volumes.push({ value: volume, path });
    mounts.push({ value: mountPath, path, volume, readOnly });
  };

  for (const { type, name, options, path } of pod.confVolumes) {
    const claimName = options.get('options.claimName')?.value ?? '';
    const source = type === 'persistentVolumeClaim' ? { claimName } : {};
    const volume = own(CONF_VOLUME_TYPES, type) ? { name, [type]: source } : { name };
    const mountPath = options.get('mount.path');
    add(volume, mountPath?.value ?? '', mountPath?.path ?? path, options.get('mount.readOnly')?.value === 'true');
  }
  const secrets = new Map<string, Located>();
  for (const setting of pod.settings)
    if (setting.key.startsWith('secrets.')) secrets.set(setting.key.slice('secrets.'.length), setting);
  for (const { value, path } of itemsOf(spec.secrets, at(role, 'secrets')))
    secrets.set(value.name, { value: value.path, path });
  for (const [secretName, { value, path }] of secrets)
    add({ name: `${secretName}-volume`, secret: { secretName } }, value, path, true);

  for (const { value, path } of itemsOf(spec.configMaps, at(role, 'configMaps'))) {
    add({ name: `${value.name}-vol`.slice(0, 63), configMap: { name: value.name } }, value.path, path, true);
  }
  for (const tool of ['spark', 'hadoop'] as const) {
    const name = job[`${tool}ConfigMap`];
    if (name)
      add({ name: `${tool}-configmap-volume`, configMap: { name } }, `/etc/${tool}/conf`, at(`${tool}ConfigMap`), true);
  }

  // The webhook adds a volume only for a role that mounts it, and drops a mount that has no volume.
  const declared = itemsOf(job.volumes, at('volumes'));
  for (const mount of itemsOf(spec.volumeMounts, at(role, 'volumeMounts'))) {
    const volume = declared.findLast(({ value }) => value.name === mount.value.name);
    if (!volume) continue;
    if (!volumes.includes(volume)) volumes.push(volume);
    mounts.push(mountOf(mount, volume.value));
  }
  for (const mount of pod.templateMounts) {
    mounts.push(mountOf(mount, volumes.find(({ value }) => value.name === mount.value.name)?.value));
  }
  return { volumes, mounts };
}

function mountOf({ value, path }: Located<VolumeMount>, volume: Volume | undefined): Mount {
  const { mountPath, readOnly, subPath, subPathExpr } = value;
  const isPart = Boolean(subPath ?? subPathExpr);
  return { value: mountPath, path: [...path, 'mountPath'], volume, readOnly, isPart, written: value };
}

/** Whether Kubernetes fills the volume with an object's keys. Nothing can be written there, whatever the mount says. */
export function holdsKeys(volume: Volume | undefined): boolean {
  return Boolean(volume?.configMap ?? volume?.secret ?? volume?.projected);
}

/** The kinds of storage that a volume names. Kubernetes takes one, and makes none an emptyDir. */
export function sourcesOf(volume: Volume): string[] {
  return Object.keys(volume).filter((key) => key !== 'name');
}

/** Whether what one pod writes there is out of every other pod's reach. */
export function isPrivate(volume: Volume): boolean {
  const [source = 'emptyDir'] = sourcesOf(volume);
  return (
    source === 'emptyDir' || source === 'ephemeral' || isClaimPerPod(volume.persistentVolumeClaim?.claimName ?? '')
  );
}

/** Spark makes a claim for each pod from a name with one of these words in it. */
export function isClaimPerPod(claimName: string): boolean {
  return /OnDemand|SPARK_EXECUTOR_ID/.test(claimName);
}
