import { formatFinding, type Finding } from '../base/findings';

/** A result: standard output. */
export function print(text: string): void {
  // On a full disk Node writes what fits and says nothing. Only the next write fails.
  process.stdout.write(text.endsWith('\n') ? text.slice(0, -1) : text);
  process.stdout.write('\n');
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** Progress and notices: standard error. */
export function say(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function sayWarnings(warnings: readonly Finding[]): void {
  for (const warning of warnings) say(formatFinding(warning));
}

/** A `say` that does not repeat its last line. A client opens many connections, which all fail alike. */
export function sayingEachOnce(): (text: string) => void {
  let last = '';
  return (text) => {
    if (text !== last) say(text);
    last = text;
  };
}
