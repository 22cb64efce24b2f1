import { valueAt } from '../base/data';
import { waveOf, type KubeObject } from '../base/manifest';
import type { Volume } from '../spark/application';
import type { Comparison } from './compare';
import { isEmptySecret, isKeyMaker } from './objects';

export interface Condition {
  readonly type: string;
  readonly status: string;
  readonly message?: string;
}

export function conditionOf(object: KubeObject, type: string): Condition | undefined {
  const conditions = valueAt(object, ['status', 'conditions']) as Condition[] | null | undefined;
  return conditions?.find((condition) => condition.type === type && condition.status === 'True');
}

/** A Job that is unchanged runs again if it failed, or if what it made or proved no longer holds. */
export function withRerun(job: Comparison, all: readonly Comparison[]): Comparison {
  const { object, live, change, refusal } = job;
  if (object.kind !== 'Job' || !live || refusal || change?.action === 'replace') return job;
  const why = reasonToRerun(job, all);
  if (!why) return job;
  return {
    ...job,
    change: { action: 'replace', object, live, fields: change?.fields, effect: `it runs again, since ${why}` },
  };
}

function reasonToRerun({ object: job, live: ran }: Comparison, all: readonly Comparison[]): string | undefined {
  if (conditionOf(ran!, 'Failed')) return 'it failed';

  const lacksKeys = ({ object, live }: Comparison): boolean =>
    isEmptySecret(object) && (!live || (isEmptySecret(live) && conditionOf(ran!, 'Complete') !== undefined));
  if (isKeyMaker(job) && all.some(lacksKeys)) return 'a Secret has no credentials';

  const neighbours = all.filter(({ object }) => object.metadata.namespace === job.metadata.namespace);
  if (waveOf(job) === 'gate' && neighbours.some(({ object, change }) => object.kind === 'Deployment' && change)) {
    return 'a Deployment beside it changes';
  }

  const volumes = (valueAt(job, ['spec', 'template', 'spec', 'volumes']) ?? []) as Volume[];
  const isNewClaim = ({ object, live }: Comparison): boolean =>
    object.kind === 'PersistentVolumeClaim' &&
    volumes.some(({ persistentVolumeClaim }) => persistentVolumeClaim?.claimName === object.metadata.name) &&
    (!live || live.metadata.creationTimestamp > ran!.metadata.creationTimestamp);
  return neighbours.some(isNewClaim) ? 'its volume is new' : undefined;
}
