import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { ConfigError, UsageError } from '../../base/errors';
import { formatFinding, isError, type Finding } from '../../base/findings';
import { plural, printable } from '../../base/text';
import { checkManifests, type ManifestReport } from '../../config/check';
import { findPlatformFile } from '../../files/find';
import { readText } from '../../files/text';
import { findApp, type AppCommand } from '../app/find';
import { noPlatformIn, runApp } from '../app/run';
import { githubAnnotation, gitlabReport, terminalFinding } from '../findings';
import { formatFlag, withExamples, withPlatformFlags, type PlatformFlags } from '../flags';
import { print, printJson, say } from '../output';

interface CheckFlags extends PlatformFlags {
  readonly strict?: boolean;
  readonly format: 'text' | 'json' | 'gitlab' | 'github';
}

export function define(command: Command): void {
  withPlatformFlags(command)
    .description(
      "Find mistakes in a platform file, in each of its environments, in a cdk8s app, or in anybody's SparkApplication YAML or JSON. " +
        'Needs no cluster and no network. Exits with 1 if it finds an error.',
    )
    .argument('[paths...]', 'files, folders, or - for standard input (default: the platform)')
    .option('--strict', 'fail on warnings too')
    .addOption(formatFlag(['text', 'json', 'gitlab', 'github']))
    .action((paths: string[], flags: CheckFlags) =>
      check(paths, flags, command.getOptionValueSource('file') === 'cli'),
    );
  withExamples(
    command,
    'sparkyard check',
    'sparkyard check manifests/ --strict',
    'helm template ./chart | sparkyard check -',
  );
}

async function check(paths: readonly string[], flags: CheckFlags, hasFileFlag: boolean): Promise<void> {
  const wantsPlatform = paths.length === 0 || hasFileFlag || flags.app !== undefined;
  const app = wantsPlatform ? findApp(flags) : undefined;
  const report = checkManifests(wantsPlatform && !app ? [platformFile(flags), ...paths] : paths);
  const { platformFiles, sparkObjects, otherObjects } = report;
  const findings = [
    ...(app ? await appFindings(app, flags) : []),
    ...(await platformFindings(platformFiles, flags)),
    ...report.findings,
  ];
  if (!app && findings.length + platformFiles.length + sparkObjects + otherObjects === 0) {
    throw new UsageError(
      'The input has no Kubernetes object and no platform file.',
      "Check the paths, or what feeds standard input. For a platform's job files, check the platform file.",
    );
  }

  printFindings(findings, flags.format, report.texts);
  if (flags.format !== 'json') say(summary(findings, report, app));
  if (flags.strict ? findings.length > 0 : findings.some(isError)) process.exitCode = 1;
}

function platformFile({ file }: PlatformFlags): string {
  const found = findPlatformFile(file);
  if (existsSync(found) || file === '-') return found;
  throw new UsageError(
    `There is no ${printable(found)}.`,
    'Name the files or folders to check, - for standard input, or a cdk8s app with --app.',
  );
}

async function appFindings(app: AppCommand, { env }: PlatformFlags): Promise<readonly Finding[]> {
  const { findings, platforms } = await runApp(app, { env });
  if (findings.length + platforms.length === 0) throw noPlatformIn(app);
  return findings;
}

async function platformFindings(files: readonly string[], { env }: PlatformFlags): Promise<Finding[]> {
  if (files.length === 0) return [];
  // Plain manifests are checked without waiting for the platform's schema to load.
  const { checkPlatformFile } = await import('../../config/load.js');
  return files.flatMap((file) => checkPlatformFile(file, { env }));
}

function printFindings(
  findings: readonly Finding[],
  format: CheckFlags['format'],
  texts: ManifestReport['texts'],
): void {
  if (format === 'json') return printJson({ findings });
  if (format === 'gitlab') return printJson(gitlabReport(findings));
  if (findings.length === 0) return;
  const withSource = (finding: Finding): string =>
    terminalFinding(finding, finding.file && (texts.get(finding.file) ?? reread(finding.file)));
  print(
    findings.map(format === 'github' ? githubAnnotation : process.stdout.isTTY ? withSource : formatFinding).join('\n'),
  );
}

function reread(file: string): string | undefined {
  try {
    return readText(file);
  } catch (error) {
    if (error instanceof ConfigError) return undefined;
    throw error;
  }
}

function summary(
  findings: readonly Finding[],
  { platformFiles, sparkObjects, otherObjects }: ManifestReport,
  app: AppCommand | undefined,
): string {
  const errors = findings.filter(isError).length;
  const checked = [
    ...(app ? ['the app'] : []),
    ...(platformFiles.length > 0 ? [plural(platformFiles.length, 'platform file')] : []),
    ...(sparkObjects > 0 || (!app && platformFiles.length === 0) ? [plural(sparkObjects, 'Spark object')] : []),
  ].join(' and ');
  const beside = otherObjects > 0 ? `, beside ${plural(otherObjects, 'other object')}` : '';
  const result =
    findings.length === 0
      ? 'no findings'
      : `${plural(errors, 'error')}, ${plural(findings.length - errors, 'warning')}`;
  return `Checked ${checked}${beside}: ${result}.`;
}
