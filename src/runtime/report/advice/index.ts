import type { MeasuredRun } from '../measured-run';
import type { Advice, Adviser } from './advice';
import { idleCores, tooManyExecutors } from './cores';
import { garbageCollection, memoryTooLarge, memoryTooSmall } from './memory';
import { skew } from './skew';
import { smallFiles } from './small-files';
import { spill } from './spill';

/** What harms the job comes before what only costs. */
const ADVISERS: readonly Adviser[] = [
  memoryTooSmall,
  skew,
  spill,
  garbageCollection,
  smallFiles,
  memoryTooLarge,
  tooManyExecutors,
  idleCores,
];

/** The settings that advice may change. */
const TUNED =
  /^spark\.(executor\.(memory|cores|instances)|dynamicAllocation\.|memory\.|sql\.(adaptive|shuffle|files)\.)/;

/** For the runs of one job, newest first. */
export function adviceFor(all: readonly MeasuredRun[]): Advice[] {
  const [latest] = all;
  if (!latest) return [];
  const runs = {
    latest,
    alike: all.filter((run) => tuningOf(run) === tuningOf(latest)),
    whole: all.filter(({ isWhole }) => isWhole),
  };
  return ADVISERS.flatMap((adviser) => adviser(runs) ?? []);
}

function tuningOf({ history }: MeasuredRun): string {
  return history.sparkProperties
    .filter(([key]) => TUNED.test(key))
    .sort()
    .join();
}
