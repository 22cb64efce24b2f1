import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { UsageError } from '../../base/errors';
import { describeObject, type Half, type KubeObject, type Manifest } from '../../base/manifest';
import { plural, printable, shellWord, table } from '../../base/text';
import { chartFiles, groupByFile, manifestFiles, replaceSynthesised } from '../../files/manifest-folder';
import { formatRequiredSecrets } from '../../planner/secrets';
import { onlyFlag, platformWords, withExamples, withPlatformFlags, type PlatformFlags } from '../flags';
import { manifestOf } from '../manifest';
import { commandLine, nextSteps } from '../next-steps';
import { print, say, sayWarnings } from '../output';
import { platformFrom } from '../platform';

interface SynthFlags extends PlatformFlags {
  readonly output: string;
  readonly stdout?: boolean;
  readonly only?: Half;
  readonly format: 'yaml' | 'helm';
}

export function define(command: Command): void {
  withPlatformFlags(command)
    .description(
      'Write the manifests, a file for each wave and namespace. Needs no network, and gives the same bytes every time. ' +
        'In the folder, it replaces or deletes only the files that it wrote before.',
    )
    .addOption(new Option('-o, --output <dir>', 'the folder to write to').default('dist').env('CDK8S_OUTDIR'))
    .option('--stdout', 'print the manifests, and write no file')
    .addOption(onlyFlag())
    .addOption(
      new Option('--format <format>', 'manifests, or the jobs half as a chart')
        .choices(['yaml', 'helm'])
        .default('yaml'),
    )
    .action((flags: SynthFlags) => synth(flags, command));
  withExamples(command, 'sparkyard synth --env prod -o clusters/prod', 'sparkyard synth --format helm -o chart');
}

async function synth(flags: SynthFlags, command: Command): Promise<void> {
  const isChart = flags.format === 'helm';
  if (flags.stdout && (isChart || command.getOptionValueSource('output') === 'cli')) {
    throw new UsageError(
      `--stdout writes no folder, so it excludes ${isChart ? '--format helm' : '--output'}.`,
      'Leave one out.',
    );
  }
  if (isChart && flags.only === 'platform') {
    throw new UsageError('A chart holds only the jobs half.', 'Write the platform half with --format yaml.');
  }

  const platform = await platformFrom({ ...flags, only: isChart ? 'jobs' : flags.only });
  const { name } = platform.plan.config;
  const manifest = manifestOf(platform);
  const { objects, warnings } = manifest;
  sayWarnings(warnings);
  if (flags.stdout) {
    print(Object.values(manifestFiles(objects)).join(''));
    saySecrets(manifest);
    return;
  }

  const deleted = replaceSynthesised(flags.output, isChart ? chartFiles(name, objects) : manifestFiles(objects));
  const folder = printable(isChart ? join(flags.output, 'templates') : flags.output);
  print(`Wrote ${plural(objects.length, 'object')} of platform ${name} to ${folder}`);
  const rows = Object.entries(groupByFile(objects)).map(([file, group]) => ['', file, contentsOf(group)]);
  if (rows.length + deleted.length > 0) print(table([...rows, ...deleted.map((file) => ['', file, 'deleted'])]));
  saySecrets(manifest);
  say(isChart ? installChart(name, flags) : deployManifests(flags));
}

function contentsOf(objects: readonly KubeObject[]): string {
  const counts = new Map<string, number>();
  for (const { kind } of objects) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return Array.from(counts, ([kind, count]) => (count === 1 ? kind : `${kind} (${count})`)).join(', ');
}

function saySecrets({ objects, secrets }: Manifest): void {
  const filled = objects.filter(
    ({ kind, data, stringData }) =>
      kind === 'Secret' && Object.keys({ ...(data as object), ...(stringData as object) }).length > 0,
  );
  if (filled.length > 0)
    say(
      printable(`Keep these manifests out of git. They hold the values of ${filled.map(describeObject).join(', ')}.`),
    );
  if (secrets.length > 0) say(`\n${formatRequiredSecrets(secrets)}`);
}

function installChart(platform: string, { output }: SynthFlags): string {
  return nextSteps([
    [`helm upgrade --install ${platform}-jobs ${shellWord(output)}`, 'onto the platform half, which must be there'],
  ]);
}

function deployManifests(flags: SynthFlags): string {
  const half = flags.only ? ['--only', flags.only] : [];
  return nextSteps([
    [
      commandLine('deploy', ...platformWords(flags), ...half),
      'applies these objects wave by wave, and waits until they are ready',
    ],
  ]);
}
