import type { Command } from 'commander';
import { UsageError } from '../../base/errors';
import { withFix } from '../../base/findings';
import { STDIN } from '../../files/text';
import { troubleInLog } from '../../runtime/diagnosis/driver-log';
import { readSavedLog } from '../../runtime/diagnosis/saved-log';
import { formatFlag, withExamples } from '../flags';
import { print, printJson } from '../output';

const UNKNOWN = {
  kind: 'unknown',
  fault: 'unknown',
  problem: 'The cause is unknown: this log shows no failure that Sparkyard recognises.',
  fix: "Give the driver's whole log, or an executor's. If it just stops, the pod was killed from outside, as for memory: `sparkyard status RUN` or `kubectl describe pod` says why.",
};

export function define(command: Command): void {
  command
    .description(
      "Say why a Spark job failed, from anybody's driver log, executor log or spark-submit error. " +
        'Needs no cluster and no network. Exits with 1 if it finds no failure.',
    )
    .argument('[file]', 'the log, or - for standard input (default: standard input)')
    .addOption(formatFlag())
    .action(diagnose);
  withExamples(
    command,
    'sparkyard diagnose driver.log',
    'kubectl logs totals-driver | sparkyard diagnose --format json',
  );
}

async function diagnose(file: string | undefined, { format }: { readonly format: string }): Promise<void> {
  if (file === undefined && process.stdin.isTTY)
    throw new UsageError('No log was given.', 'Name a file, or pipe a log in.');
  const log = await readSavedLog(file === undefined || file === '-' ? STDIN : file);
  if (log.trim() === '') throw new UsageError('The log is empty.', 'Check the file, or what feeds standard input.');
  if (log.includes('\0') && log.includes('\uFFFD') && !/\b(INFO|WARN|ERROR|Exception)\b/.test(log)) {
    throw new UsageError('The log is not text.', 'If it is compressed, unpack it: gzip -dc FILE | sparkyard diagnose');
  }

  const found = troubleInLog(log);
  const { kind, fault, problem, fix } = found ?? UNKNOWN;
  if (format === 'json') printJson({ kind, fault, problem, fix });
  else print(withFix(`${problem} [${kind}]`, fix) + (found ? `\n  At fault: the ${fault}.` : ''));
  if (!found) process.exitCode = 1;
}
