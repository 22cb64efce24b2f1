import { Command } from 'commander';

/** Runs one command in this process, and gives what it printed. What it throws is not caught. */
export async function runCommand(define: (command: Command) => void, args: string[]) {
  const output = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    jest.spyOn(process[name], 'write').mockImplementation((text) => Boolean((output[name] += text))),
  );
  try {
    const command = new Command().exitOverride();
    define(command);
    await command.parseAsync(args, { from: 'user' });
    return output;
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
