import { plural } from '../../base/text';
import type { Prices } from '../../features/usage/props';
import { stemOf } from '../names';
import type { RunState } from '../status';
import { adviceFor } from './advice';
import type { Advice } from './advice/advice';
import type { MeasuredRun } from './measured-run';
import { gapsIn, usageOf, type Usage } from './usage';

export interface RunUsage extends Usage {
  readonly name: string;
  readonly state: RunState;
  readonly startedAt: string;
  readonly seconds: number;
}

/** Of one run, or of a job's recent runs together. */
export interface JobReport extends Usage {
  readonly kind: 'run' | 'job';
  readonly name: string;
  readonly namespace: string;
  /** Newest first. */
  readonly runs: readonly RunUsage[];
  readonly advice: readonly Advice[];
  /** What is missing from the measurements. */
  readonly notes: readonly string[];
}

export interface NamespaceReport extends Usage {
  readonly kind: 'namespace';
  readonly name: string;
  /** The dearest first. */
  readonly jobs: readonly JobReport[];
  readonly notes: readonly string[];
}

export type Report = JobReport | NamespaceReport;

export interface Measurements {
  /** Newest first, and at least one. */
  readonly runs: readonly MeasuredRun[];
  /** How many more have ended, and are not in the history server. */
  readonly unlogged: number;
  readonly prices?: Prices;
  /** Set if the log keeper could not be asked. */
  readonly whyNoDeleted?: string;
}

/** Only to rank jobs where there are no prices: clouds charge about as much for a CPU as for 8 GiB. */
const RANKING_PRICES: Prices = { cpuHour: 8, gibHour: 1 };

export function jobReport(kind: JobReport['kind'], name: string, measurements: Measurements): JobReport {
  const { runs, prices } = measurements;
  return {
    kind,
    name,
    namespace: runs[0]!.status.namespace,
    ...usageOf(runs, prices),
    runs: runs.map((run) => ({
      name: run.status.name,
      state: run.status.state,
      startedAt: new Date(run.driver.from).toISOString(),
      seconds: Math.round((run.driver.to - run.driver.from) / 1000),
      ...usageOf([run], prices),
    })),
    advice: adviceFor(runs),
    notes: [...new Set(runs.flatMap((run) => [...gapsIn(run)])), ...generalNotes(measurements)],
  };
}

export function namespaceReport(name: string, measurements: Measurements): NamespaceReport {
  const { runs, prices } = measurements;
  const jobOf = ({ status }: MeasuredRun): string => status.job ?? stemOf(status.name);
  const jobs = [...new Set(runs.map(jobOf))].map((job) =>
    jobReport('job', job, { runs: runs.filter((run) => jobOf(run) === job), unlogged: 0, prices }),
  );
  const weight = ({ cost, cpuHours, gibHours }: Usage): number => cost ?? ranked(cpuHours, gibHours);
  return {
    kind: 'namespace',
    name,
    ...usageOf(runs, prices),
    jobs: jobs.sort((a, b) => weight(b) - weight(a)),
    notes: generalNotes(measurements),
  };
}

export function byWaste(jobs: readonly JobReport[]): JobReport[] {
  const weight = ({ wastedCost, cpuHours, usedCpuHours, gibHours, usedGibHours }: Usage): number =>
    wastedCost ?? ranked(cpuHours - usedCpuHours, gibHours - (usedGibHours ?? gibHours));
  return jobs.toSorted((a, b) => weight(b) - weight(a));
}

function ranked(cpuHours: number, gibHours: number): number {
  return cpuHours * RANKING_PRICES.cpuHour + gibHours * RANKING_PRICES.gibHour;
}

function generalNotes({ unlogged, prices, whyNoDeleted }: Measurements): string[] {
  return [
    ...(whyNoDeleted ? [whyNoDeleted] : []),
    ...(unlogged > 0 ? [`The history server has no event log of ${plural(unlogged, 'more run')}.`] : []),
    ...(prices ? [] : ['Set `prices` to see the cost.']),
  ];
}
