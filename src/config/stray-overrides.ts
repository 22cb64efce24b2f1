import { isRecord, stringsIn, valueAt } from '../base/data';
import type { Problem } from '../base/findings';
import { startsWith, type Path } from '../base/path';
import { isMisspelling, nearest } from '../base/suggest';
import { isInsideDefinition } from '../job/merge';
import { keysAt } from '../spark/model/surroundings';

/** Sections whose entries do nothing until something names them. */
const REFERRED_TO = /^(vars|buckets|connections|(namespaces\/[^/]+\/)?templates)$/;
/** Sections whose entries are deployed by being there. */
const DEPLOYED = /^(namespaces(\/[^/]+\/(jobs|streams|connect))?|(namespaces\/[^/]+\/)?history\/groups)$/;

type Advice = Pick<Problem, 'problem' | 'fix'>;

/** What an environment probably meant to remove or override, and missed by a typo. Paths start at the environment. */
export function* strayOverrides(base: unknown, overlay: unknown, path: Path = []): Generator<Problem> {
  const upper = valueAt(overlay, path);
  if (!isRecord(upper) || isInsideDefinition([...path, ''])) return;
  const known = keysAt(base, ...path);
  for (const [key, value] of Object.entries(upper)) {
    const at = [...path, key];
    yield* strayOverrides(base, overlay, at);
    if (known.includes(key)) continue;
    const words = value === null ? removesNothing(key, known) : misspeltEntry(base, overlay, at);
    if (words) yield { rule: 'stray-override', severity: 'warning', path: at, ...words };
  }
}

function removesNothing(key: string, known: readonly string[]): Advice {
  const meant = nearest(key, known);
  return {
    problem: 'has no value, and there is nothing of that name to override or remove',
    fix: meant ? `Did you mean "${meant}"?` : 'Remove it. To add something with no settings, write {}.',
  };
}

function misspeltEntry(base: unknown, overlay: unknown, path: Path): Advice | undefined {
  const section = path.slice(0, -1);
  const name = String(path.at(-1));
  // A namespace's template also overrides the platform's.
  const known = [...keysAt(base, ...section), ...(section.at(-1) === 'templates' ? keysAt(base, 'templates') : [])];
  if (known.includes(name)) return undefined;
  const overridden = keysAt(overlay, ...section);
  const misspelt = known.find((other) => !overridden.includes(other) && isMisspelling(name, other));

  if (DEPLOYED.test(section.join('/')) && misspelt) {
    return {
      problem: `overrides nothing, so it is added beside "${misspelt}"`,
      fix: `Did you mean "${misspelt}"? If you want both, also write \`${misspelt}: {}\` here.`,
    };
  }
  if (!REFERRED_TO.test(section.join('/'))) return undefined;
  // A bucket may be declared only to be made, so a name that is merely near does not count.
  const meant = section[0] === 'buckets' || section[0] === 'connections' ? misspelt : nearest(name, known);
  if (!meant || isReferredTo(base, path) || isReferredTo(overlay, path)) return undefined;
  return { problem: 'overrides nothing, and nothing uses it', fix: `Did you mean "${meant}"?` };
}

function isReferredTo(layer: unknown, entry: Path): boolean {
  const [section, name] = entry.slice(-2);
  return Array.from(stringsIn(layer)).some(
    ([text, path]) => !startsWith(path, entry) && (text === name || text.includes(`\${${section}.${name}}`)),
  );
}
