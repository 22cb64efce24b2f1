import type { Dictionary } from '../../base/data';
import type { Volume, VolumeMount } from '../../spark/application';
import type { Conf } from '../../spark/model/conf';
import type { Pod } from '../../spark/model/pod';
import { isClaimPerPod, type ConfVolume } from '../../spark/model/storage';

export interface PodVolumes {
  readonly volumes: Volume[];
  readonly volumeMounts: VolumeMount[];
}

/** All that a pod gets from its fields, its template and Spark's settings, but for an executor's own claims. */
export function volumesOf(pod: Pod): PodVolumes {
  const declared = new Map(pod.confVolumes.map((volume) => [volume.name, volume]));
  const isLeftToSpark = (volume?: Volume): boolean => pod.role === 'executor' && isOwnClaim(volume);
  const volumes = new Map<string, Volume>();
  for (const { value } of pod.volumes) {
    const settings = declared.get(value.name);
    // Settings may only add options to a volume that a field declares. The later entry is then that one.
    if (isLeftToSpark(value)) volumes.delete(value.name);
    else if (isOwnClaim(value)) volumes.set(value.name, ephemeral(value.name, settings));
    else volumes.set(value.name, settings?.options.has('mount.path') ? fromSettings(settings) : value);
  }
  const volumeMounts = pod.mounts
    .filter(({ value, volume }) => value !== '' && volume && volumes.has(volume.name))
    .map(({ value: mountPath, volume, readOnly, written }): VolumeMount => {
      const { name } = volume!;
      return written ?? { name, mountPath, readOnly, subPath: optionOf(declared.get(name), 'mount.subPath') };
    });
  return { volumes: [...volumes.values()], volumeMounts };
}

/** The settings by which Spark makes a claim for each executor. */
export function executorClaimsConf(executor: Pod, conf: Conf): Dictionary {
  const claims = executor.mounts.filter(({ value, volume }) => value !== '' && isOwnClaim(volume));
  return Object.fromEntries(
    claims.flatMap(({ value: mountPath, volume }) => {
      const prefix = `spark.kubernetes.executor.volumes.persistentVolumeClaim.${volume!.name}.`;
      const claimName = volume!.persistentVolumeClaim!.claimName;
      const options = { ...conf.under(prefix), 'mount.path': mountPath, 'options.claimName': claimName };
      return Object.entries(options).map(([option, value]) => [prefix + option, value]);
    }),
  );
}

function isOwnClaim(volume: Volume | undefined): boolean {
  return isClaimPerPod(volume?.persistentVolumeClaim?.claimName ?? '');
}

function optionOf(volume: ConfVolume | undefined, option: string): string | undefined {
  return volume?.options.get(option)?.value;
}

/** Kubernetes' own form of a claim that comes and goes with its pod. */
function ephemeral(name: string, settings: ConfVolume | undefined): Volume {
  const spec = {
    accessModes: ['ReadWriteOnce'],
    storageClassName: optionOf(settings, 'options.storageClass'),
    resources: { requests: { storage: optionOf(settings, 'options.sizeLimit') ?? '' } },
  };
  return { name, ephemeral: { volumeClaimTemplate: { spec } } };
}

/** Spark's options have the names of Kubernetes' fields. */
function fromSettings(settings: ConfVolume): Volume {
  const fields = [
    'claimName',
    'medium',
    'path',
    'server',
    'type',
    ...(settings.type === 'emptyDir' ? ['sizeLimit'] : []),
  ];
  const source = fields.map((field) => [field, optionOf(settings, `options.${field}`)] as const);
  return { name: settings.name, [settings.type]: Object.fromEntries(source) };
}
