import type { Construct } from 'constructs';
import type { PodSpec } from '../spark/application';
import type { ClaimProps } from './claims';
import { Registry } from './registry';

export interface JobClaim extends Pick<ClaimProps, 'name' | 'namespace' | 'shared'> {
  /** Whether every job of the namespace mounts it, and so mounts it together with each other claim. */
  readonly servesAll: boolean;
}

/**
 * A ReadWriteOnce claim is bound in the zone of its first pod, and a job whose claims lie in two zones can run nowhere.
 * So that first pod also lists, without mounting them, the claims that jobs mount beside its own, and the scheduler
 * finds one zone for all. The pod is asked for at synthesis, when they are known.
 */
export function inOneZone(scope: Construct, own: JobClaim, pod: () => PodSpec): () => PodSpec {
  if (own.shared) return pod;
  const claims = noteJobClaim(scope, own);
  return () => {
    const spec = pod();
    const { volumes = [] } = spec;
    const listed = volumes.map(({ persistentVolumeClaim }) => persistentVolumeClaim?.claimName);
    const others = [...claims.values()]
      .filter(({ name, servesAll }) => (servesAll || own.servesAll) && !listed.includes(name))
      .map(({ name }) => name)
      .sort()
      .map((claimName, index) => ({ name: `same-zone-${index}`, persistentVolumeClaim: { claimName } }));
    return { ...spec, volumes: [...volumes, ...others] };
  };
}

/** Has the first pods of the namespace's other claims list this one. It gives all that are noted, now and later. */
export function noteJobClaim(scope: Construct, claim: JobClaim): ReadonlyMap<string, JobClaim> {
  const claims = Registry.of(scope).once(`claims on one node in ${claim.namespace}`, () => new Map<string, JobClaim>());
  if (!claim.shared) claims.set(claim.name, claim);
  return claims;
}
