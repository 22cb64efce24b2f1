import { CommanderError, type Command } from 'commander';
import { parse } from 'shell-quote';
import { createProgram } from '../../src/cli/program';

/** What the command says to these arguments before any command acts: its help, its refusal, or nothing. */
export function parseOnly(args: string[]) {
  let output = '';
  const write = (text: string) => void (output += text);
  const disarm = (command: Command) => {
    command.configureOutput({ writeOut: write, writeErr: write });
    if (command.commands.length === 0) command.action(() => undefined);
    command.commands.forEach(disarm);
  };
  const program = createProgram(args);
  disarm(program);
  try {
    program.parse(args, { from: 'user' });
    return { output };
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return { output, refusal: error.exitCode === 0 ? undefined : error.code };
  }
}

/** The arguments of each call of the command in some shell lines. */
export function callsIn(script: string): string[][] {
  const lines = script.replaceAll('\\\n', ' ').split('\n');
  return lines.flatMap((line) => {
    const commands: string[][] = [[]];
    for (const word of parse(line, (name) => `$${name}`)) {
      if (typeof word === 'string') commands.at(-1)!.push(word);
      else if ('pattern' in word) commands.at(-1)!.push(word.pattern);
      else commands.push([]);
    }
    return commands.flatMap((words) => {
      const [program, ...args] = words.slice(words.findIndex((word) => !['$', 'npx', '--no'].includes(word)));
      return program === 'sparkyard' ? [args] : [];
    });
  });
}
