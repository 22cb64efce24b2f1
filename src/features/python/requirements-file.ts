import { dirname, isAbsolute, join, resolve } from 'node:path';
import { readText, unreadable } from '../../files/text';
import { faultOf, tidied } from '../../job/requirements';

const INCLUDE = /^(?:-r ?|--requirement[ =])(["']?)(.+)\1$/;

/** The requirements in a file of pip's, and in those that it includes with -r. Throws a `ConfigError` with the line of anything else. */
export function readRequirements(file: string, includedBy: readonly string[] = []): string[] {
  return logicalLines(readText(file)).flatMap(({ text, line }) => {
    const included = INCLUDE.exec(text)?.[2];
    if (included === undefined) {
      const fault = faultOf(text);
      if (fault) throw unreadable({ file, line }, `This line ${fault.problem}`, fault.fix);
      return text;
    }
    const other = isAbsolute(included) ? included : join(dirname(file), included);
    const chain = [...includedBy, resolve(file)];
    if (chain.includes(resolve(other)))
      throw unreadable({ file, line }, 'This line includes a file that includes this one', 'Remove it.');
    return readRequirements(other, chain);
  });
}

/** Without comments and empty lines. One that ends in a backslash goes on in the next. */
function logicalLines(text: string): { readonly text: string; readonly line: number }[] {
  const lines: { text: string; line: number }[] = [];
  let goesOn = false;
  for (const [index, written] of text.split('\n').entries()) {
    const bare = written.replace(/(^|\s)#.*/, '').trimEnd();
    if (!goesOn) lines.push({ text: '', line: index + 1 });
    goesOn = bare.endsWith('\\');
    lines.at(-1)!.text += goesOn ? bare.slice(0, -1) : bare;
  }
  return lines.map((each) => ({ ...each, text: tidied(each.text) })).filter((each) => each.text !== '');
}
