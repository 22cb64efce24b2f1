import { Option, type Command } from 'commander';
import { UsageError } from '../../base/errors';
import type { Finding } from '../../base/findings';
import { plural, printable } from '../../base/text';
import type { Cluster } from '../../kube/client';
import { connect } from '../../kube/connect';
import type { Session } from '../../deploy/session';
import { examine, type Examination } from '../../doctor';
import { findingsOf, STATUSES, type CheckResult } from '../../doctor/result';
import { readCompute } from '../../features/stardog/compute';
import { withKueueCheck } from '../../features/queue/doctor';
import { prerequisiteNote, targetFromCompute } from '../../features/stardog/doctor';
import { locateOperator } from '../../features/operator/props';
import type { Plan } from '../../platform/plan';
import { declaredCluster } from '../doctor-cluster';
import { settingsIn, targetFromNamespace, targetFromPlan } from '../doctor-targets';
import {
  formatFlag,
  namespaceFlag,
  timeoutFlag,
  withClusterFlags,
  withExamples,
  withPlatformFlags,
  type PlatformFlags,
} from '../flags';
import { print, printJson, sayWarnings } from '../output';
import { assertNamespace, platformFrom, platformIfAny } from '../platform';
import { stopAfter, withSession, type SessionFlags } from '../session';

interface DoctorFlags extends PlatformFlags, SessionFlags {
  readonly namespace?: string;
  readonly compute?: string;
  readonly probe?: boolean;
  readonly format: 'text' | 'json';
}

const DEFAULT_TIMEOUT_SECONDS = 900;

export function define(command: Command): void {
  withClusterFlags(withPlatformFlags(command))
    .description(
      'Examine a live cluster against the platform, a namespace, or the properties of Stardog. It exits with 1 if a check fails.',
    )
    .addOption(namespaceFlag('just this namespace; with no platform, any namespace'))
    .addOption(
      new Option(
        '--compute <file>',
        "Stardog's compute properties; they also say how to connect, unless --kubeconfig or --context does",
      ).conflicts(['file', 'app', 'namespace']),
    )
    .option('--probe', 'also start short-lived pods, to try jars, buckets and the callback URL from inside')
    .addOption(timeoutFlag('give up after this long (default: 15m)'))
    .addOption(formatFlag())
    .action(async (flags: DoctorFlags) => {
      if (flags.compute !== undefined) return fromCompute(flags.compute, flags);
      const isNamed = flags.app !== undefined || command.getOptionValueSource('file') !== 'default';
      const platform = await (isNamed ? platformFrom(flags) : platformIfAny(flags));
      return platform ? fromPlatform(platform.plan, flags, isNamed) : fromNamespace(flags);
    });
  withExamples(
    command,
    'sparkyard doctor --probe',
    'sparkyard doctor -n spark-jobs',
    'sparkyard doctor --compute /etc/stardog/spark/spark-k8s.properties',
  );
}

function fromPlatform(plan: Plan, flags: DoctorFlags, isNamed: boolean): Promise<void> {
  const { config, namespaces } = plan;
  const { namespace } = flags;
  // A platform that only happens to be here does not keep another namespace from being examined.
  if (!isNamed && namespace !== undefined && !Object.hasOwn(namespaces, namespace))
    return fromNamespace(flags, config.context);
  assertNamespace(plan, namespace);
  const targets = (namespace === undefined ? Object.values(namespaces) : [namespaces[namespace]!]).map(targetFromPlan);
  // Parts used alone need not include an operator.
  const operator = config.operator && locateOperator(config.operator);
  return withSession(config, flags, (session) =>
    report(session, { targets, operator, declared: declaredCluster(plan) }, flags),
  );
}

function fromNamespace(flags: DoctorFlags, context?: string): Promise<void> {
  return withSession({ name: 'as found', context }, flags, async (session) => {
    const { namespace = session.cluster.namespace } = flags;
    if (namespace === undefined)
      throw new UsageError(
        'There is no platform file here, and the context has no namespace.',
        'Give --file, --namespace or --compute.',
      );
    await report(session, { targets: [await targetFromNamespace(session.cluster, namespace)] }, flags);
  });
}

async function fromCompute(file: string, flags: DoctorFlags): Promise<void> {
  const compute = readCompute(file, { anyHostUrl: true });
  const canBeStardog = 'server' in compute.connection || process.env.KUBERNETES_SERVICE_HOST !== undefined;
  // The default kubeconfig may lead to another cluster, so it is only used where the properties offer no way in.
  const connection = canBeStardog && !flags.kubeconfig && !flags.context ? compute.connection : undefined;
  const asStardog: Cluster | undefined = canBeStardog ? await connect(compute.connection) : undefined;
  try {
    await withSession({ name: 'as found', connection }, flags, async (session) => {
      const settings = await settingsIn(session.cluster, compute.template.metadata.namespace!);
      const targets = [await targetFromCompute(session.cluster, compute, settings, asStardog)];
      await report(session, { targets }, flags, compute.warnings);
    });
  } finally {
    asStardog?.close();
  }
}

async function report(
  session: Session,
  examination: Examination,
  flags: DoctorFlags,
  warnings: readonly Finding[] = [],
): Promise<void> {
  const { cluster, signal } = session;
  const { format, probe, timeout = DEFAULT_TIMEOUT_SECONDS } = flags;
  stopAfter(session, timeout, 'Allow more with --timeout, or examine one namespace at a time.');
  if (format === 'text') sayWarnings(warnings);

  const results: CheckResult[] = [];
  const targets = examination.targets.map(withKueueCheck);
  for await (const result of examine(cluster, { ...examination, targets, probe, signal })) {
    signal.throwIfAborted();
    if (format === 'text') printResult(result, results.at(-1));
    results.push(result);
  }
  if (format === 'json')
    printJson({ findings: [...warnings, ...findingsOf(results, prerequisiteNote)], checks: results });
  else print(`\n${tally(results)}.`);
  if (results.some(({ status }) => status === 'failed')) process.exitCode = 1;
}

function tally(results: readonly CheckResult[]): string {
  return STATUSES.flatMap((status) => {
    const count = results.filter((result) => result.status === status).length;
    if (count === 0) return [];
    return status === 'warning' ? plural(count, status) : `${count} ${status}`;
  }).join(', ');
}

function printResult(result: CheckResult, previous?: CheckResult): void {
  const { check, namespace, status, detail, fix } = result;
  if (!previous || previous.namespace !== namespace)
    print(namespace === undefined ? 'Cluster' : `\nNamespace ${printable(namespace)}`);
  const note = status === 'passed' ? '' : prerequisiteNote(result);
  print(`  ${(status === 'failed' ? 'FAILED' : status).padEnd(11)}  ${check.padEnd(16)}  ${printable(detail)}${note}`);
  if (fix) print(`${' '.repeat(33)}Fix: ${printable(fix)}`);
}
