import type { Command } from 'commander';
import { printable } from '../../base/text';
import { GaveUpError, RunError, type Run, type RunStatus } from '../../runtime';
import { DEFAULT_LIMITS } from '../../runtime/limits';
import { historyOf, historyPath } from '../../runtime/ui';
import { formatFlag, parseSeconds, timeoutFlag } from '../flags';
import { print, printJson, say, sayWarnings } from '../output';
import { formatDuration, ProgressView } from './progress';
import type { Target } from './target';

export interface FollowFlags {
  readonly format: 'text' | 'json';
  readonly timeout?: number;
  readonly startTimeout: number;
  readonly reconcileTimeout: number;
  readonly unknownGrace: number;
}

export interface StartFlags extends FollowFlags {
  readonly detach?: boolean;
  readonly key?: string;
}

/** What a shell reports for a command that Ctrl-C ended. */
const INTERRUPTED = 130;

export function withFollowFlags(command: Command): Command {
  const { startTimeoutSeconds, reconcileTimeoutSeconds, unknownGraceSeconds } = DEFAULT_LIMITS;
  return command
    .addOption(timeoutFlag('give up after this long in all (default: never)'))
    .option(
      '--start-timeout <duration>',
      'give up if the driver or its executors have not run by then',
      parseSeconds,
      startTimeoutSeconds,
    )
    .option(
      '--reconcile-timeout <duration>',
      'give up if no operator has taken the run up by then',
      parseSeconds,
      reconcileTimeoutSeconds,
    )
    .option(
      '--unknown-grace <duration>',
      'give up if the run is gone or UNKNOWN for this long',
      parseSeconds,
      unknownGraceSeconds,
    )
    .addOption(formatFlag());
}

export function withStartFlags(command: Command): Command {
  return withFollowFlags(
    command
      .option('-d, --detach', "print the run's name, and do not follow it")
      .option('--key <key>', 'the same key gives the same run, so the command is safe to repeat'),
  );
}

/** The JSON of every command on one run. Its documented fields are always there. */
export function runJson(status: RunStatus): object {
  return { ...status, sparkApplicationId: status.sparkApplicationId ?? null, failure: status.failure ?? null };
}

/** Announces a run that this command started, and answers for it: one that it gives up on is cancelled. */
export async function followStarted(target: Target, run: Run, flags: StartFlags): Promise<void> {
  sayWarnings(run.warnings);
  say(
    run.isNew ? `Submitted ${run.name} in ${run.namespace}.` : `${run.name} in ${run.namespace} has this key already.`,
  );
  if (!flags.detach) return follow(target, run, flags, true);
  say(`Follow it with: ${target.commandFor('wait', run)}`);
  if (flags.format === 'json') printJson(runJson(await run.status()));
  else print(run.name);
}

export async function follow(target: Target, run: Run, flags: FollowFlags, cancelOnGiveUp = false): Promise<void> {
  const view = new ProgressView();
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.once('SIGINT', interrupt);
  try {
    const waiting = run.wait({
      timeoutSeconds: flags.timeout,
      startTimeoutSeconds: flags.startTimeout,
      reconcileTimeoutSeconds: flags.reconcileTimeout,
      unknownGraceSeconds: flags.unknownGrace,
      cancelOnGiveUp,
      signal: interruption.signal,
      onProgress: (progress) => view.show(progress),
    });
    const status = await waiting.finally(() => {
      process.off('SIGINT', interrupt);
      view.end();
    });
    await reportCompleted(target, run, status, flags);
  } catch (error) {
    if (!(error instanceof RunError)) {
      say(
        `The run goes on.\n  Attach to it: ${target.commandFor('wait', run)}\n  Or stop it:   ${target.commandFor('cancel', run)}`,
      );
    } else if (flags.format === 'json') {
      printJson({ ...runJson(error.status), cancelled: error instanceof GaveUpError && error.cancelled });
    }
    if (!interruption.signal.aborted) throw error;
    process.exitCode = INTERRUPTED;
  }
}

async function reportCompleted(target: Target, run: Run, status: RunStatus, { format }: FollowFlags): Promise<void> {
  const history = target.submitter.compute ? undefined : await historyOf(target.cluster, run.namespace);
  const historyUrl = history?.url && history.url.replace(/\/$/, '') + historyPath(status);
  if (format === 'json') return printJson({ ...runJson(status), historyUrl });
  const took = Date.parse(status.endedAt ?? '') - Date.parse(status.createdAt ?? '');
  print(`Run ${run.name} completed${took >= 0 ? ` in ${formatDuration(took)}` : ''}.`);
  print(`  Its output:            ${target.commandFor('logs', run)}`);
  if (history) print(`  In the history server: ${printable(historyUrl ?? target.commandFor('ui', run))}`);
}
