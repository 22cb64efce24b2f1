import { PYTHON_CONTAINER } from '../../job/python';
import { troubleOf } from '../../pods/trouble';
import type { KubeEvent, LivePod } from '../../kube/pods';
import { roleOf } from '../run-pods';
import { KEEP_EXECUTORS } from './causes/resources';
import { executorFailureIn, executorLossIn, failureInLog, submissionFailure } from './driver-log';
import { logKey, type Evidence } from './evidence';
import { diagnosis, type Diagnosis } from './kinds';
import { linesOf } from './log-lines';
import { outOfMemory } from './memory';
import { pipFailure } from './pip';
import { refusalIn } from './refusals';
import { lastWords } from './traces';

/** Why a run, or its latest attempt, failed. */
export function whyFailed(evidence: Evidence): Diagnosis {
  const { application, pods, events, logs } = evidence;
  const message = application.status?.applicationState?.errorMessage ?? '';
  if (/^failed (to|during) /.test(message)) return submissionFailure(message, application);

  const driver = driverIn(evidence);
  const log = (driver && logs[logKey(driver)]) ?? '';
  const inPod = driver && podFailure(driver, evidence);
  if (inPod) return inPod;
  if (message.includes('OOMKilled')) {
    return outOfMemory(
      'driver',
      'container',
      'The driver was killed for using more than its memory limit.',
      application,
    );
  }
  // The operator often sees a deleted driver end, by the signal, before its pod goes.
  const isDeleted = pods !== undefined && (!driver || driver.metadata.deletionTimestamp !== undefined);
  if (message === 'driver pod not found' || (isDeleted && /ExitCode: (137|143)\b/.test(message)))
    return driverLost(events);

  const inLog = failureInLog(log, application);
  // A driver that lost its executors fails with whatever it was doing at the time.
  const lostExecutors =
    /Max number of executor failures|ExecutorLostFailure|Python worker exited unexpectedly/.test(log) ||
    /ExitCode: 11\b/.test(message);
  const isSymptom =
    !inLog ||
    inLog.kind === 'executors-failed' ||
    (inLog.kind === 'exception' && /SparkException|SparkContext|EOFException/.test(inLog.problem));
  if (lostExecutors && isSymptom) return executorsFailure(evidence, log);
  if (inLog) return inLog;

  const { name, namespace } = application.metadata;
  const code = /ExitCode: (\d+)/.exec(message)?.[1];
  const words = lastWords(linesOf(log));
  return diagnosis(
    'driver-failed',
    `The driver ${code ? `left with exit code ${code}` : `failed (${message || 'no reason was given'})`}${words ? `, after: ${words}` : '.'}`,
    pods
      ? `The cause is unknown. Read its log: sparkyard logs ${name} -n ${namespace}`
      : `The reason is in its log, which could not be read. That takes list on pods and get on pods/log in ${namespace}.`,
  );
}

/** What keeps a run that has not ended from starting, if anything shows. */
export function whyStuck(evidence: Evidence): Diagnosis | undefined {
  const { application, pods = [], logs } = evidence;
  const driver = driverIn(evidence);
  if (driver?.status?.phase === 'Pending') return podFailure(driver, evidence);
  const executors = pods.filter((pod) => roleOf(pod) === 'executor');
  if (driver?.status?.phase !== 'Running' || executors.some((pod) => pod.status?.phase === 'Running')) return undefined;

  const log = logs[logKey(driver)] ?? '';
  // A JVM can outlive its main thread by minutes. It does end, and the operator may then try again.
  const fatal = log.includes('Exception in thread "main" ') ? failureInLog(log, application) : undefined;
  if (fatal) return { ...fatal, canHeal: true };
  if (executors.length === 0) return refusalIn(log, 'An executor pod', application.metadata.namespace ?? '');
  const found = executors.map((pod) => podFailure(pod, evidence)).find(Boolean);
  // Spark replaces an executor that has failed.
  return found && { ...found, canHeal: found.canHeal || executors.some((pod) => pod.status?.phase === 'Failed') };
}

/** The same once its time is up, when waiting is reason enough. Some jobs rightly go long without asking for an executor. */
export function whyNotStarted(evidence: Evidence): Diagnosis | undefined {
  const { application, pods } = evidence;
  // A busy operator leaves a run SUBMITTED long after its driver has started.
  const phase = driverIn(evidence)?.status?.phase;
  const hasDriver = phase ? phase !== 'Pending' : application.status?.applicationState?.state === 'RUNNING';
  const stuck = whyStuck(evidence);
  if (stuck || (hasDriver && !awaitsExecutors(evidence))) return stuck;
  return diagnosis(
    'not-started',
    `${hasDriver ? 'No executor' : 'The driver never'} started, and ${pods ? 'no pod shows why' : 'its pods could not be read'}.`,
    `Allow more time if images or jars are slow to arrive. See also: kubectl get events -n ${application.metadata.namespace}`,
  );
}

function awaitsExecutors(evidence: Evidence): boolean {
  const { application, pods, logs } = evidence;
  if (!pods) return Object.values(application.status?.executorState ?? {}).includes('PENDING');
  if (driverIn(evidence)?.status?.phase !== 'Running') return false;
  const phases = pods.filter((pod) => roleOf(pod) === 'executor').map((pod) => pod.status?.phase);
  const starved = Object.values(logs).some((log) =>
    log.slice(-20_000).includes('Initial job has not accepted any resources'),
  );
  return !phases.includes('Running') && (phases.includes('Pending') || starved);
}

/** What a pod's own status says, unless that is only that Spark left with an error. */
export function podFailure(
  pod: LivePod,
  { application, events, logs }: Pick<Evidence, 'application' | 'events' | 'logs'>,
): Diagnosis | undefined {
  const trouble = troubleOf(pod, events, (container) => lastWords(linesOf(logs[logKey(pod, container)] ?? '')));
  if (!trouble || trouble.kind === 'crash' || trouble.kind === 'not-ready') return undefined;
  const { kind, problem, fix, canHeal, container } = trouble;
  // Spark creates its own ConfigMaps just after the pod.
  if (kind === 'missing-config-map' && canHeal) return undefined;

  const inInit = pod.spec.initContainers?.some(({ name }) => name === container);
  if (kind === 'out-of-memory' && !inInit) {
    return outOfMemory(roleOf(pod) === 'driver' ? 'driver' : 'executor', 'container', problem, application);
  }
  if (kind === 'out-of-memory') return diagnosis('init-container', problem, fix);
  const ofPip = container === PYTHON_CONTAINER ? pipFailure(pod.metadata.name, trouble.lastWords ?? '') : undefined;
  return ofPip ?? diagnosis(kind, problem, fix, canHeal);
}

function driverIn({ pods }: Evidence): LivePod | undefined {
  return pods?.find((pod) => roleOf(pod) === 'driver');
}

function driverLost(events: readonly KubeEvent[]): Diagnosis {
  const removal = events.findLast(
    ({ involvedObject, reason = '' }) =>
      involvedObject.kind === 'Pod' && /^(Evicted|Preempted|TaintManagerEviction)$/.test(reason),
  );
  const fix =
    'Run it again. Keep drivers off nodes that are reclaimed, and set restartPolicy if the job is safe to repeat.';
  return removal
    ? diagnosis('evicted', `Pod ${removal.involvedObject.name} was evicted: ${removal.message}`, fix)
    : diagnosis(
        'driver-lost',
        'The driver pod was deleted before it ended, by a person, a drain or the loss of its node.',
        fix,
      );
}

function executorsFailure(evidence: Evidence, log: string): Diagnosis {
  const { application, pods = [], events, logs } = evidence;
  const executors = pods.filter((pod) => roleOf(pod) === 'executor');
  const reports = events.flatMap(({ reason, message }) =>
    reason === 'SparkExecutorFailed' && message ? [message] : [],
  );
  const told = [log, ...reports].join('\n');
  const found =
    executors.map((pod) => podFailure(pod, evidence)).find(Boolean) ??
    executors.map((pod) => executorFailureIn(logs[logKey(pod)] ?? '', application)).find(isCause) ??
    executorLossIn(told, application);
  if (found) return { ...found, canHeal: false };
  const last = reports.at(-1);
  return diagnosis('executors-failed', `Executors kept failing${last ? `: ${last}` : '.'}`, KEEP_EXECUTORS);
}

/** An executor that outlives its driver fails for that reason, which explains nothing. */
function isCause(found: Diagnosis | undefined): boolean {
  return found !== undefined && found.kind !== 'driver-lost';
}
