import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI, type RunOptions } from './cli';

/** Starts the command, for a test that deals with it while it runs. */
export function inBackground(args: string[], { cwd, env }: RunOptions = {}) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: { ...process.env, ...env } });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
      child.emit('output');
    });
  }
  const ended = once(child, 'close').then(([code]) => ({ code, output }));
  return {
    ended,
    /** Waits until it has printed this. */
    async printed(pattern: RegExp) {
      for (let isOver = false; !pattern.test(output);) {
        if (isOver) throw new Error(`It ended without printing ${pattern}:\n${output}`);
        isOver = await Promise.race([once(child, 'output').then(() => false), ended.then(() => true)]);
      }
      return pattern.exec(output)!;
    },
    pause: () => child.kill('SIGSTOP'),
    resume: () => child.kill('SIGCONT'),
    /** Presses Ctrl-C. */
    interrupt() {
      child.kill('SIGINT');
      return ended;
    },
  };
}
