import { table } from '../../base/text';
import type { BucketOverview, CatalogOverview, JobOverview, NamespaceOverview, Overview } from '../../inspect/overview';
import { formatBytes, formatCpu } from '../../spark/memory';
import type { Totals } from '../../spark/model/requests';

export function formatOverview({ name, namespaces }: Overview, env: string | undefined): string {
  const title = `Platform ${name}${env === undefined ? '' : `, environment ${env}`}`;
  return [title, ...(namespaces.length > 0 ? namespaces.map(ofNamespace) : ['It has no namespace for jobs.'])].join(
    '\n\n',
  );
}

function ofNamespace(namespace: NamespaceOverview): string {
  const { name, podSecurity, submitters, viewers, deployer, buckets, history, jobs, maxRunning, kueue } = namespace;
  const listed = (heading: string, items: readonly string[]): string[][] =>
    items.map((item, index) => [index === 0 ? heading : '', item]);
  const facts = [
    ['Pod Security', podSecurity],
    ...listed(
      'May submit',
      submitters.length > 0 ? submitters : ['only those with rights of their own on the cluster'],
    ),
    ...listed('May view', viewers),
    ...listed('May deploy jobs', deployer ? [deployer] : []),
    ...listed('Has the credentials of', buckets.map(ofBucket)),
    ...listed('Catalogs', namespace.catalogs?.map(ofCatalog) ?? []),
    ...listed('History server', history ? [`in namespace ${history}`] : []),
    ...listed('Runs at once', maxRunning ? [`${maxRunning.runs}${maxRunning.fromQuota ? ', by the quota' : ''}`] : []),
    ...listed('Runs wait in', kueue ? [`ClusterQueue ${kueue} of Kueue`] : []),
  ];
  const rows = jobs.map(({ requests: { total, executors }, ...job }) => [
    job.name,
    whenItRuns(job),
    job.schedule?.nextRuns.map((time) => wallTime(time, job.schedule!.timeZone)).join(', ') || '-',
    ...[formatCpu(total.cpu), formatBytes(total.memory)].map((amount) =>
      executors.max === undefined ? `${amount}+` : amount,
    ),
  ]);
  const tables = [
    facts,
    ...(jobs.length > 0 ? [[['JOB', 'RUNS', 'NEXT', 'CPU', 'MEMORY'], ...rows]] : []),
    requestRows(namespace),
  ];
  const blocks = tables.filter(({ length }) => length > 0).map((each) => table(each.map((row) => ['', ...row])));
  return `Namespace ${name}\n${blocks.join('\n\n')}`;
}

function ofBucket({ key, name, credentials, eventLog }: BucketOverview): string {
  return `${key} (s3a://${name}${eventLog ? ', event log' : ''}): ${credentials}`;
}

function ofCatalog({ name, type, warehouse, secret }: CatalogOverview): string {
  return `${name} (${[type, warehouse].filter(Boolean).join(', ')})${secret ? `: Secret ${secret}` : ''}`;
}

export function whenItRuns({ kind, schedule, runOnDeploy, suspended }: Omit<JobOverview, 'requests'>): string {
  const zone = schedule && !/^(@every|(CRON_)?TZ=)/.test(schedule.cron) ? ` ${schedule.timeZone}` : '';
  const times = [schedule && schedule.cron + zone, runOnDeploy && 'on deploy'].filter(Boolean).join(', and ');
  const when = { job: times || 'on submit', stream: 'stream', server: 'Connect server' }[kind];
  return `${when}${suspended ? ', suspended' : ''}`;
}

/** Swedish happens to write dates as ISO 8601 does. */
function wallTime(time: string, timeZone: string): string {
  return new Date(time).toLocaleString('sv-SE', {
    timeZone: timeZone === 'Local' ? 'UTC' : timeZone,
    dateStyle: 'short',
    timeStyle: 'short',
  });
}

function requestRows({ quota, requests, jobs }: NamespaceOverview): string[][] {
  const formats: [keyof Totals, (amount: number) => string][] = [
    ['cpu', formatCpu],
    ['memory', formatBytes],
    ['pods', String],
  ];
  const row = (label: string, totals: Totals): string[] => [
    label,
    ...formats.map(([resource, format]) => {
      const [amount, limit] = [totals[resource], quota[resource]];
      if (limit === undefined) return format(amount);
      return `${format(amount)} of ${format(limit)}${Math.round(amount * 1000) > Math.round(limit * 1000) ? ', over quota' : ''}`;
    }),
  ];
  const countOf = (kind: JobOverview['kind']): number => jobs.filter((job) => job.kind === kind).length;
  const residents = (['stream', 'server'] as const).flatMap((kind) => (countOf(kind) > 0 ? `${kind}s` : [])).join(', ');
  const others = countOf('job');
  if (jobs.length === 0 && Object.values(quota).every((limit) => limit === undefined)) return [];
  return [
    ['REQUESTS', 'CPU', 'MEMORY', 'PODS'],
    ...(residents && others > 0 ? [row(residents, requests.streams)] : []),
    ...(others > 1 ? [row(residents ? `${residents} and largest job` : 'largest job', requests.withLargestJob)] : []),
    row('all at once', requests.all),
  ];
}
