import { COLLECTION_STYLE, SCALAR_STYLE, type Node } from 'js-yaml';
import { isRecord, valueAt } from '../base/data';
import type { Path } from '../base/path';
import { parseYaml } from '../files/yaml';
import { formatYaml } from '../files/yaml-output';
import { SECTIONS } from '../job/schema';
import type { Assembled } from './assemble';

const MAX_INLINE = 72;
/** Settings read best with one to a line. */
const SETTINGS = /Conf$|^(labels|annotations|nodeSelector)$/;
/** YAML allows these bare, but they make a line look like what it is not. */
const BIDI_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;

/** The platform file as a person would lay it out: short things on one line, and air between the long ones. */
export function printPlatform(assembled: Assembled): string {
  // Through JSON, every key that is left has a value, and so a line.
  const platform = JSON.parse(JSON.stringify(assembled.platform)) as Assembled['platform'];
  const inlineMaps: Path[] = [];
  const text = formatYaml(platform, (root) => layOut(root, [], platform, inlineMaps)).replace(
    BIDI_CONTROLS,
    (control) => `\\u${control.charCodeAt(0).toString(16)}`,
  );

  // The library writes no comment and no blank line, and pads either both kinds of bracket or neither.
  const lines = text.split('\n');
  const { locate } = parseYaml(text, 'sparkyard.yaml', 'sparkyard')[0]!;
  const edit = (path: Path, change: (line: string) => string): void => {
    const index = locate(path).line! - 1;
    lines[index] = change(lines[index]!);
  };
  for (const path of inlineMaps) edit(path, (line) => line.replace(/^([ -]*(?:[\w.-]+: )?)\{(.+)\}$/, '$1{ $2 }'));
  for (const [path, comment] of assembled.comments)
    edit(path, (line) => line.replace(/^ */, (gap) => `${gap}# ${comment}\n${gap}`));
  for (const path of spacedKeys(platform)) edit(path, (line) => `\n${line}`);
  return lines.join('\n');
}

/** Chooses the style of `node`, which holds `value`, and of all below it. */
function layOut(node: Node, path: Path, value: unknown, inlineMaps: Path[]): void {
  if (node.kind === 'scalar' && node.value.search(BIDI_CONTROLS) >= 0) node.style = SCALAR_STYLE.DOUBLE_QUOTED;
  if (node.kind === 'scalar' || node.kind === 'alias') return;

  if (fitsOneLine(value as object, path)) {
    node.style = COLLECTION_STYLE.FLOW;
    if (node.kind === 'mapping') inlineMaps.push(path);
  }
  const visit = (child: Node, step: string | number): void =>
    layOut(child, [...path, step], valueAt(value, [step]), inlineMaps);
  if (node.kind === 'sequence') return node.items.forEach(visit);
  for (const { key, value: child } of node.items) {
    if (key.kind === 'scalar') for (const part of [key, child]) visit(part, key.value);
  }
}

function fitsOneLine(collection: object, path: Path): boolean {
  const items: unknown[] = Object.values(collection);
  if (path.length === 0 || items.some((item) => typeof item === 'object' && item !== null)) return false;
  // Each var has a comment above it.
  if (path[0] === 'vars') return false;
  if (items.length > 1 && SETTINGS.test(String(path.at(-1)))) return false;
  const json = JSON.stringify(collection);
  return json.length <= MAX_INLINE && !json.includes('\\n');
}

/** Each section after `name`, and each namespace, template, job and stream but the first of its kind. */
function spacedKeys(platform: Assembled['platform']): Path[] {
  const keysAt = (...path: Path): Path[] => {
    const map = valueAt(platform, path);
    return isRecord(map) ? Object.keys(map).map((key) => [...path, key]) : [];
  };
  const inNamespaces = keysAt('namespaces').flatMap((path) =>
    Object.values(SECTIONS).map((section) => keysAt(...path, section)),
  );
  return [
    ...keysAt().slice(2),
    ...[keysAt('namespaces'), keysAt('templates'), ...inNamespaces].flatMap((keys) => keys.slice(1)),
  ];
}
