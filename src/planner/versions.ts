import { z } from 'zod';
import { valueAt, type Dictionary } from '../base/data';
import type { Problem } from '../base/findings';

export const LATEST_VERSION = 2;

export const versionSchema = z.literal([1, LATEST_VERSION]);
export type Version = z.output<typeof versionSchema>;

interface NewDefault {
  /** The first version that turns it on. */
  readonly since: Version;
  /** A switch of each namespace. */
  readonly setting: string;
  readonly effect: string;
}

/** Defaults that alter a job's spec. An upgrade must not restart a stream, so a description asks for them by its version. */
export const NEW_DEFAULTS: readonly NewDefault[] = [
  { since: 2, setting: 'protectDrivers', effect: 'Autoscalers do not evict a running driver' },
  {
    since: 2,
    setting: 'stageForRoles',
    effect: 'Init containers get the IAM role, and `role: instance` takes EKS Pod Identity on Spark 3',
  },
  { since: 2, setting: 'adaptImages', effect: 'Jobs run on images that do not know their user' },
  { since: 2, setting: 'fullImageNames', effect: 'The stock image is named with its registry, as CRI-O demands' },
  { since: 2, setting: 'fastStart', effect: 'Jobs reach their first task sooner' },
  { since: 2, setting: 'maxRunning', effect: 'Runs wait for room in a namespace with a `quota`, and cannot deadlock' },
  { since: 2, setting: 'keepLogs', effect: 'A pod keeps the logs of runs, if the event log is in a bucket' },
  { since: 2, setting: 'recordUsage', effect: 'Jobs write their use of memory to the event log, for `report`' },
];

/** Fills in what the version turns on and the namespace has left open. */
export function withVersionDefaults<Fields extends object>(fields: Fields, version: Version = 1): Fields {
  const open = NEW_DEFAULTS.filter(
    ({ since, setting }) => since <= version && valueAt(fields, [setting]) === undefined,
  );
  return { ...fields, ...Object.fromEntries(open.map(({ setting }) => [setting, true])) };
}

/** To be asked before the keys are checked, since a later release has keys that this one does not know. */
export function checkVersion(description: Dictionary<unknown> | undefined): Problem[] {
  const version = Number(description?.version);
  if (!Number.isInteger(version) || version <= LATEST_VERSION) return [];
  const problem = `is ${version}, and this release of sparkyard reads up to ${LATEST_VERSION}`;
  return [{ path: ['version'], problem, fix: 'Upgrade sparkyard.' }];
}
