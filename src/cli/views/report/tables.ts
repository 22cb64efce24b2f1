import { plural } from '../../../base/text';
import { formatAmount, formatShare } from '../../../runtime/report/measures';
import { byWaste, type JobReport, type Report } from '../../../runtime/report/report';
import type { Usage } from '../../../runtime/report/usage';
import { formatDuration } from '../../jobs/progress';

/** What the text and the page both show. The first row holds the headings. */
export interface Table {
  readonly title?: string;
  readonly rows: readonly (readonly string[])[];
}

export function titleOf(report: Report): string {
  if (report.kind === 'namespace') {
    const runs = report.jobs.flatMap((job) => job.runs);
    return `Namespace ${report.name}: its last ${plural(runs.length, 'run')}`;
  }
  const { kind, name, namespace, runs } = report;
  if (kind === 'job') return `Job ${name} in ${namespace}: its last ${plural(runs.length, 'run')}`;
  return `Run ${name} in ${namespace}: ${runs[0]!.state}, ${formatDuration(runs[0]!.seconds * 1000)}`;
}

export function tablesOf(report: Report): Table[] {
  const totals = { rows: totalsOf(report) };
  if (report.kind === 'run') return [totals];
  if (report.kind !== 'namespace') return [totals, { title: 'Runs', rows: runsOf(report) }];
  return [
    totals,
    { title: 'Jobs by cost', rows: costsOf(report.jobs) },
    { title: 'Jobs by waste', rows: wasteOf(byWaste(report.jobs)) },
  ];
}

function totalsOf({ cpuHours, usedCpuHours, gibHours, usedGibHours, cost, wastedCost }: Usage): string[][] {
  const row = (label: string, held: number, used: number | null): string[] =>
    used === null
      ? [label, amount(held), 'not measured', '-']
      : [label, amount(held), amount(used), formatShare(held - used, held)];
  return [
    ['', 'Held', 'Used', 'Unused'],
    row('Core-hours', cpuHours, usedCpuHours),
    row('GiB-hours', gibHours, usedGibHours),
    ...(cost === null ? [] : [row('Cost', cost, cost - wastedCost!)]),
  ];
}

function runsOf({ runs }: JobReport): string[][] {
  return [
    ['Run', 'State', 'Took', 'Core-hours', 'GiB-hours', 'Cost'],
    ...runs.map((run) => [run.name, run.state, formatDuration(run.seconds * 1000), ...held(run)]),
  ];
}

function costsOf(jobs: readonly JobReport[]): string[][] {
  return [
    ['Job', 'Runs', 'Core-hours', 'GiB-hours', 'Cost'],
    ...jobs.map((job) => [job.name, String(job.runs.length), ...held(job)]),
  ];
}

function wasteOf(jobs: readonly JobReport[]): string[][] {
  return [
    ['Job', 'Unused core-hours', 'Unused GiB-hours', 'Their cost', 'Advice'],
    ...jobs.map(({ name, cpuHours, usedCpuHours, gibHours, usedGibHours, wastedCost, advice }) => [
      name,
      amount(cpuHours - usedCpuHours),
      amount(usedGibHours === null ? null : gibHours - usedGibHours),
      amount(wastedCost),
      advice.map(({ kind }) => kind).join(', ') || '-',
    ]),
  ];
}

function held({ cpuHours, gibHours, cost }: Usage): string[] {
  return [cpuHours, gibHours, cost].map(amount);
}

function amount(value: number | null): string {
  return value === null ? '-' : formatAmount(value);
}
