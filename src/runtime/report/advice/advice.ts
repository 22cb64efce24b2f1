import type { Dictionary } from '../../../base/data';
import { printable } from '../../../base/text';
import { formatJvmSize, MIB } from '../../../spark/memory';
import type { MeasuredRun, MeasuredStage } from '../measured-run';

export type AdviceKind =
  | 'memory-too-large'
  | 'memory-too-small'
  | 'garbage-collection'
  | 'too-many-executors'
  | 'idle-cores'
  | 'spill'
  | 'skew'
  | 'small-files';

/** Part of a job's definition, as in `{ executor: { memory: '2g' } }`. */
export type Change = Dictionary<Dictionary<string | number | boolean>>;

export interface Advice {
  readonly kind: AdviceKind;
  /** The evidence. */
  readonly problem: string;
  readonly fix: string;
  /** To merge over the job. Absent where only the program or its data can change. */
  readonly change?: Change;
}

/** The runs of one job. */
export interface Runs {
  /** Its settings are those to change. */
  readonly latest: MeasuredRun;
  /** Those with the latest's settings, whose troubles are still there. */
  readonly alike: readonly MeasuredRun[];
  /** Those that completed, whatever their settings. The largest of them decides how small the job may be made. */
  readonly whole: readonly MeasuredRun[];
}

export type Adviser = (runs: Runs) => Advice | undefined;

/** `then` is a further sentence of the fix. */
export function advise(kind: AdviceKind, problem: string, change: Change, then?: string): Advice {
  const settings = Object.entries(change).map(([section, values]) => {
    const prefix = section === 'sparkConf' ? '' : `${section}.`;
    const pairs = Object.entries(values).map(([key, value]) => `\`${prefix}${key}: ${value}\``);
    return prefix ? pairs.join(' and ') : `${pairs.join(' and ')} in \`sparkConf\``;
  });
  return { kind, problem, fix: [`Set ${settings.join(', and ')}.`, then].filter(Boolean).join(' '), change };
}

/** Rounded up to a size that a person would write. */
export function roundedMemory(bytes: number): number {
  const step = (bytes > 4096 * MIB ? 1024 : 256) * MIB;
  return Math.ceil(bytes / step) * step;
}

export function memorySetting(bytes: number): string {
  return formatJvmSize(roundedMemory(bytes));
}

export function describeStage({ stageId, name }: MeasuredStage): string {
  return `stage ${stageId} (${printable(name).slice(0, 80)})`;
}
