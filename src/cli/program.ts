import { Command } from 'commander';
import { UsageError } from '../base/errors';
import { didYouMean } from '../base/suggest';
import { printable } from '../base/text';
import { COMMANDS } from './catalogue';
import { withExamples } from './flags';
import { PACKAGE } from './own-package';

/** What each file in commands/ exports: it adds its arguments, flags and action to the command. */
interface CommandModule {
  define(command: Command): void;
}

const NAMES = Object.values(COMMANDS).flatMap((entries) => entries.flatMap(({ name, alias = name }) => [name, alias]));

/** Only the command that `args` name is loaded, so that `--help` and `check` do not wait for cdk8s or the Kubernetes client. */
export function createProgram(args: readonly string[]): Command {
  refuseEarlyFlag(args);
  const program = new Command('sparkyard')
    .description('A Spark platform on Kubernetes, from one description.')
    .version(PACKAGE.version)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see what it takes.')
    .exitOverride();
  const named = args[0] === 'help' ? args[1] : args[0];
  if (args[0] === 'help' && named && !named.startsWith('-') && !NAMES.includes(named)) {
    throw new UsageError(`There is no command "${printable(named)}".`, didYouMean(named, NAMES));
  }

  for (const [group, entries] of Object.entries(COMMANDS)) {
    for (const { name, alias, summary } of entries) {
      const command = program.command(name).description(summary).helpGroup(group);
      if (alias) command.alias(alias);
      if (named === name || (alias && named === alias)) load(name).define(command);
      refuseSingleDash(command, args);
    }
  }
  return withExamples(program, 'sparkyard init', 'sparkyard deploy', 'sparkyard submit pi');
}

function load(name: string): CommandModule {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require(`./commands/${name}`) as CommandModule;
}

/** kubectl takes its flags before the command too, and "unknown option" would not say what is wrong with that. */
function refuseEarlyFlag([first = '', ...rest]: readonly string[]): void {
  if (!first.startsWith('-') || ['-h', '--help', '-V', '--version'].includes(first)) return;
  const name = rest.find((word) => NAMES.includes(word));
  if (name) throw new UsageError('Flags go after the command.', `Start with: sparkyard ${name}`);
}

/** `-env prod` would be read as `-e nv`, and the error would be about something else. */
function refuseSingleDash(command: Command, args: readonly string[]): void {
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const meant = command.options.find(({ long }) => long && flags.some((flag) => `-${flag.split('=')[0]}` === long));
  if (meant) throw new UsageError('A long flag starts with two dashes.', `Did you mean ${meant.long}?`);
  for (const inner of command.commands) refuseSingleDash(inner, args);
}
