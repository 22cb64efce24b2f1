import type { SparkApplication } from '../../spark/application';
import type { Cause } from './causes/cause';
import { IMAGE_CAUSES } from './causes/image';
import { KUBERNETES_CAUSES } from './causes/kubernetes';
import { LIBRARY_CAUSES, UNREACHABLE_REPOSITORY } from './causes/libraries';
import { PROGRAM_CAUSES } from './causes/program';
import { HINTS, MEMORY_CAUSES, REMOVAL_CAUSES, SYMPTOMS } from './causes/resources';
import { MAIN_FILE_FIX, SETTING_CAUSES, SKIPPED_JAR } from './causes/settings';
import { TABLE_CAUSES } from './causes/tables';
import { diagnosis, type Diagnosis, type FailureKind } from './kinds';
import { levelOf, linesOf, withoutLevel } from './log-lines';
import { killedForMemory, memoryFailure } from './memory';
import { authorOf, Passage, quote, SUBJECTS, type Place } from './passage';
import { refusalIn } from './refusals';
import { serviceFailure } from './service-failure';
import { failureTrace, lastWords, looseTrace, withoutWarnings, type Trace } from './traces';

/** Exceptions that only say that something else went wrong, which the log may tell further up. */
const ECHO =
  /ExecutorLostFailure|FetchFailed|Missing an output location|Python worker exited|SparkContext (?:was|has been) shut ?down|stopped SparkContext|Spark context stopped|Py4JNetworkError|Py4JError: An error|Java gateway process exited|AirflowException|CalledProcessError|Could not find CoarseGrainedScheduler|RpcEnv already stopped|Could not initialize class/;
const VAGUE =
  /(?:SparkException|Py4JJavaError|EOFException|InterruptedException|MetaStoreClient|Connection reset|Broken pipe)/;

/** For a kind of failure, the cause behind it that the log tells outside the trace. */
const TOLD_EARLIER: Partial<Record<FailureKind, Cause>> = {
  'class-not-found': SKIPPED_JAR,
  'dependency-download': UNREACHABLE_REPOSITORY,
};

/** Why a driver, an executor or spark-submit failed, if its log shows that it did. */
export function failureInLog(log: string, application?: SparkApplication): Diagnosis | undefined {
  const lines = linesOf(log);
  const author = authorOf(lines);
  return author === 'spark-submit'
    ? submissionFailure(log, application)
    : new LogReader(lines, author, application).failure();
}

/** The same for a log with no run behind it. It may be a piece, or of a job that still runs, so warnings count too. */
export function troubleInLog(log: string): Diagnosis | undefined {
  const lines = linesOf(log);
  const author = authorOf(lines);
  return (
    failureInLog(log) ??
    new LogReader(lines, author).suspicion() ??
    firstOf(HINTS, new Passage(lines.map(withoutLevel), author)) ??
    driverLingers(log)
  );
}

/** The known cause for which an executor's own log shows that it failed. */
export function executorFailureIn(log: string, application: SparkApplication): Diagnosis | undefined {
  return new LogReader(linesOf(log), 'executor', application).failure();
}

/** Why executors were lost, from all that the driver and the operator said of them. */
export function executorLossIn(text: string, application: SparkApplication): Diagnosis | undefined {
  const passage = new Passage(linesOf(text), 'executor');
  return killedForMemory(passage, application) ?? firstOf([...REMOVAL_CAUSES, ...SYMPTOMS], passage);
}

/** Spark has stopped, and the JVM has not begun to leave. */
export function driverLingers(log: string): Diagnosis | undefined {
  const lines = linesOf(log);
  const last = lines.findLast((line) => levelOf(line) === 'INFO');
  if (!last?.includes('Successfully stopped SparkContext') || /[Ss]hutdown hook/.test(log)) return undefined;
  return diagnosis(
    'driver-lingers',
    `The driver has stopped Spark, and its log shows no exit of the JVM: ${quote(last)}`,
    'If the pod still runs, a non-daemon thread keeps the JVM alive. Close the clients and thread pools of the program, or end it with System.exit; jstack names the thread. From Spark 4.1, set spark.submit.callSystemExitOnMainExit in `sparkConf`.',
    true,
  );
}

class LogReader {
  constructor(
    private readonly lines: readonly string[],
    private readonly author: Place,
    private readonly application?: SparkApplication,
  ) {}

  failure(): Diagnosis | undefined {
    const found = this.lastFailure();
    const earlier = found && TOLD_EARLIER[found.kind];
    return (earlier && firstOf([earlier], new Passage(this.lines, this.author))) ?? found;
  }

  private lastFailure(): Diagnosis | undefined {
    const trace = failureTrace(this.lines);
    if (!trace) {
      const errors = withoutWarnings(this.lines);
      const passage = new Passage(errors, this.author);
      const loose = looseTrace(errors);
      return this.causeIn(passage) ?? (loose && this.explain(loose));
    }
    return this.explain(trace);
  }

  suspicion(): Diagnosis | undefined {
    const passage = new Passage(this.lines, this.author);
    const loose = looseTrace(this.lines);
    const found = this.causeIn(passage) ?? firstOf(SYMPTOMS, passage);
    // Spark logs this warning, with a trace, as every job ends.
    return (
      found ??
      (loose && !/too old resource version|client has been closed/.test(passage.text) ? this.explain(loose) : undefined)
    );
  }

  private explain(trace: Trace): Diagnosis {
    const passage = new Passage(trace.lines, this.author);
    const isEcho = passage.find(ECHO) !== undefined;
    const everything = new Passage(this.lines, this.author);
    const loss = isEcho
      ? (killedForMemory(everything, this.application) ?? firstOf(REMOVAL_CAUSES, everything))
      : undefined;
    const found = loss ?? this.causeIn(passage);
    if (found) return this.withMainFile(found, trace);

    const thrown = quote(trace.cause);
    const isVague = VAGUE.test(thrown.split(': ')[0]!) || thrown.includes('MetaStoreClient');
    const errors = new Passage(withoutWarnings(this.lines), this.author);
    const behind = isEcho
      ? (this.causeIn(errors) ?? this.causeIn(everything) ?? firstOf(SYMPTOMS, everything))
      : (firstOf(SYMPTOMS, passage) ?? (isVague ? this.causeIn(errors) : undefined));
    return behind ?? diagnosis('exception', `${SUBJECTS[passage.place]} threw ${thrown}`, this.unknownCauseFix());
  }

  /** The order is that of cause before effect. */
  private causeIn(passage: Passage): Diagnosis | undefined {
    const { application, author, lines } = this;
    return (
      refusalIn(
        passage.text,
        author === 'spark-submit' || /pods "\S+-driver" is forbidden/.test(passage.text)
          ? 'The driver pod'
          : 'An executor pod',
        application?.metadata.namespace,
      ) ??
      firstOf([...KUBERNETES_CAUSES, ...MEMORY_CAUSES], passage) ??
      memoryFailure(passage, application) ??
      killedForMemory(passage, application) ??
      firstOf([...REMOVAL_CAUSES, ...TABLE_CAUSES, ...IMAGE_CAUSES, ...SETTING_CAUSES, ...LIBRARY_CAUSES], passage) ??
      serviceFailure(passage, lines) ??
      // A shuffle file that is missing went with its executor.
      (/FetchFailed/.test(passage.text) ? undefined : firstOf(PROGRAM_CAUSES, passage))
    );
  }

  /** Only the run tells its main file from the others that it names. */
  private withMainFile(found: Diagnosis, { cause }: Trace): Diagnosis {
    const main = this.application?.spec.mainApplicationFile;
    if (found.kind !== 'main-file-not-found' || !main) return found;
    return cause.includes(main.slice(main.lastIndexOf('/') + 1))
      ? diagnosis(found.kind, `The driver's main file ${main} does not exist.`, MAIN_FILE_FIX)
      : diagnosis(
          'file-not-found',
          `The driver cannot find a file that the job names: ${cause}`,
          'Check `deps` (--jars, --files). A local:// path is inside the image.',
        );
  }

  private unknownCauseFix(): string {
    const { name, namespace } = this.application?.metadata ?? {};
    const how = name ? `: sparkyard logs ${name} -n ${namespace}` : '.';
    return `Sparkyard does not know this cause, so it may lie in the program or its data. Look for the program's own frame in the trace${how}`;
  }
}

function firstOf(causes: readonly Cause[], passage: Passage): Diagnosis | undefined {
  for (const { kind, sign, beside, subject, problem, fix } of causes) {
    const line = passage.find(sign)?.text;
    if (!line || (beside && !beside.test(passage.text))) continue;
    const { place, text } = passage;
    const values: Record<string, string | undefined> = {
      role: place === 'executor' ? 'executor' : 'driver',
      name: sign.exec(line)?.groups?.name,
      pod: SUBJECTS[/executor/i.test(text) ? 'executor' : 'driver'],
    };
    const fill = (template: string): string => template.replace(/\{(\w+)\}/g, (_, key: string) => values[key] ?? '');
    return diagnosis(kind, `${fill(subject ?? SUBJECTS[place])} ${problem}: ${quote(line, sign)}`, fill(fix));
  }
  return undefined;
}

/** These say more than that spark-submit failed. */
const KEPT_AT_SUBMISSION: readonly FailureKind[] = [
  'quota',
  'pod-security',
  'rbac',
  'admission-denied',
  'invalid-setting',
];

/** Why spark-submit failed, from what it printed. */
export function submissionFailure(output: string, application?: SparkApplication): Diagnosis {
  const lines = linesOf(output);
  const found = new LogReader(lines, 'spark-submit', application).failure();
  if (found && KEPT_AT_SUBMISSION.includes(found.kind)) return { ...found, canHeal: false };
  if (found?.kind === 'class-not-found') {
    const fix =
      "spark-submit runs in the operator's pod, where the job's jars are not. Name files as local://, or let the platform stage them by `maven` and `buckets`. Otherwise add the jar to `operator.image`, or to the jars folder of whatever runs spark-submit.";
    return diagnosis('submit-failed', found.problem, fix);
  }
  if (found && found.kind !== 'exception') return diagnosis('submit-failed', found.problem, found.fix);
  const words = lines.findLast((line) => /\bError: /.test(line)) ?? lastWords(lines) ?? '';
  const why = quote(words).replace(/^(failed to (submit spark application|run spark-submit): )+/, '');
  return diagnosis(
    'submit-failed',
    found?.problem ?? `spark-submit failed: ${why}`,
    "Sparkyard does not know this cause. Correct the setting that it names, if any: spark-submit runs in the operator's pod, without the job's files, credentials or S3 jars.",
  );
}
