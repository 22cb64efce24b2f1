import { InvalidArgumentError, Option, type Command } from 'commander';
import { UsageError } from '../base/errors';
import { HALVES } from '../base/manifest';
import { printable } from '../base/text';

export interface PlatformFlags {
  readonly file: string;
  readonly app?: string;
  readonly env?: string;
}

export interface ClusterFlags {
  readonly kubeconfig?: string;
  readonly context?: string;
}

export const DEFAULT_FILE = 'sparkyard.yaml';

export function withPlatformFlags(command: Command): Command {
  return command
    .option('-f, --file <path>', 'the platform file', DEFAULT_FILE)
    .addOption(
      new Option(
        '--app <command>',
        'run this cdk8s app in its place (default: with no file, the app of cdk8s.yaml)',
      ).conflicts('file'),
    )
    .addOption(
      new Option('-e, --env <name>', 'the environment to merge over the file, or to give the app').env('SPARKYARD_ENV'),
    );
}

/** The same flags again, for a command line that the user is to copy. */
export function platformWords({ file, app, env }: PlatformFlags): string[] {
  return [...(file === DEFAULT_FILE ? [] : ['-f', file]), ...(app ? ['--app', app] : []), ...(env ? ['-e', env] : [])];
}

export function withClusterFlags(command: Command): Command {
  return command
    .option('--kubeconfig <path>', 'the kubeconfig, in place of KUBECONFIG')
    .option('--context <name>', 'the context in it');
}

/** A context that the platform pins is the only one that any command goes to. */
export function connectOptions({ kubeconfig, context }: ClusterFlags, pinned: string | undefined): ClusterFlags {
  if (pinned !== undefined && context !== undefined && context !== pinned) {
    throw new UsageError(
      printable(`The platform pins context ${pinned}, and --context is ${context}.`),
      'Leave --context out, or choose the environment that belongs to that cluster.',
    );
  }
  return { kubeconfig, context: context ?? pinned };
}

export function namespaceFlag(description: string): Option {
  return new Option('-n, --namespace <name>', description);
}

export function onlyFlag(): Option {
  return new Option('--only <half>', 'take just the jobs (with templates and streams), or just the rest')
    .choices(HALVES)
    .env('SPARKYARD_ONLY');
}

/** The first format is the default. */
export function formatFlag(formats: readonly string[] = ['text', 'json']): Option {
  return new Option('--format <format>', 'how to print the result').choices(formats).default(formats[0]);
}

/** Its value is in seconds. */
export function timeoutFlag(description: string): Option {
  return new Option('--timeout <duration>', description).argParser(parseSeconds);
}

export function parseSeconds(text: string): number {
  const [, amount, unit = 's'] = /^(\d+(?:\.\d+)?)([smh])?$/.exec(text) ?? [];
  if (!Number(amount)) throw new InvalidArgumentError('Give a time above zero, such as 90 (seconds), 5m or 2h.');
  return Number(amount) * 60 ** 'smh'.indexOf(unit);
}

/** A parser for a flag's value. */
export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const upTo = most < Number.MAX_SAFE_INTEGER ? `to ${most}` : 'up';
    throw new InvalidArgumentError(`Give a whole number from ${least} ${upTo}.`);
  };
}

/** Ends a command's help with command lines to copy. */
export function withExamples(command: Command, ...lines: string[]): Command {
  return command.addHelpText(
    'after',
    `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  ${line}`).join('\n')}`,
  );
}
