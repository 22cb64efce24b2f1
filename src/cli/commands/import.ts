import { InvalidArgumentError, Option, type Command } from 'commander';
import type { z } from 'zod';
import { ConfigError, UsageError } from '../../base/errors';
import { formatFinding, isError, type Finding } from '../../base/findings';
import { plural } from '../../base/text';
import { dnsLabel } from '../../schema/fields';
import { platformSchema } from '../../platform/props';
import { findManifests } from '../../files/manifests';
import { readText } from '../../files/text';
import { importPlatform, type ImportOptions } from '../../importers/import';
import type { InputFile } from '../../importers/read';
import { formatFlag, namespaceFlag, withExamples } from '../flags';
import { print, printJson, say } from '../output';

interface ImportFlags extends ImportOptions {
  readonly format: 'text' | 'json';
}

export function define(command: Command): void {
  command
    .description(
      "Print a platform file made from Kubeflow or Stackable manifests (Airflow's too), spark-submit commands and the Pods, Jobs and CronJobs that run them, " +
        "a spark-defaults.conf, or the values of the operator's chart or a streaming chart. " +
        'What could not be carried over is reported on standard error. Exits with 1 if an object had to be left out.',
    )
    .argument('[file...]', 'files or folders; "-", or none, reads standard input')
    .addOption(
      new Option('--name <name>', 'the name of the platform')
        .default('spark')
        .argParser(checkedBy(platformSchema.shape.name)),
    )
    .addOption(namespaceFlag('for whatever names no namespace').default('default').argParser(checkedBy(dnsLabel())))
    .addOption(formatFlag())
    .action(run);
  withExamples(
    command,
    'sparkyard import manifests/*.yaml > sparkyard.yaml',
    'kubectl get sparkapp,scheduledsparkapp -A -o yaml | sparkyard import',
    'sparkyard import -n streams values.yaml',
  );
}

function checkedBy(schema: z.ZodString): (text: string) => string {
  return (text) => {
    const [issue] = schema.safeParse(text).error?.issues ?? [];
    if (issue) throw new InvalidArgumentError(`Give ${issue.message}.`);
    return text;
  };
}

function run(paths: string[], flags: ImportFlags): void {
  if (paths.length === 0 && process.stdin.isTTY)
    throw new UsageError('There is nothing to import.', 'Name the files, or pipe them in.');
  const { text, jobs, findings } = importPlatform(readAll(paths.length > 0 ? paths : ['-']), flags);
  const errors = findings.filter(isError).length;

  if (flags.format === 'json') {
    printJson({ platform: text ?? null, findings });
  } else {
    if (text !== undefined) print(text);
    for (const finding of findings) say(formatFinding(finding));
  }
  if (text === undefined)
    throw new UsageError(
      'Nothing could be imported.',
      errors > 0 ? undefined : 'Give files with Spark applications in them.',
    );
  const leftOut =
    errors > 0 ? ` What ${errors === 1 ? 'the error points' : `the ${errors} errors point`} into is left out.` : '';
  say(
    `Imported ${plural(jobs, 'application')}, with ${plural(findings.length - errors, 'warning')}.${leftOut} Save the file as sparkyard.yaml, then run \`sparkyard check\`.`,
  );
  if (errors > 0) process.exitCode = 1;
}

/** If a file cannot be read, nothing is printed: the result would lack it. */
function readAll(paths: readonly string[]): InputFile[] {
  const unreadable: Finding[] = [];
  const files = findManifests(paths).flatMap(({ file }) => {
    try {
      return { file, text: readText(file) };
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      unreadable.push(...error.findings);
      return [];
    }
  });
  if (unreadable.length > 0) throw new ConfigError(unreadable);
  return files;
}
