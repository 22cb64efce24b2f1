import { dropNulls, valueAt } from '../base/data';
import { formatPath, type Path } from '../base/path';
import { isInsideDefinition } from '../job/merge';
import { checkDefinition, kindIn } from '../job/schema';
import { alternativesOf, childOf, keysOf, type Schema } from '../schema/walk';
import { platformSchema } from '../platform/props';

/**
 * Drops the keys that have nothing after them, since they say nothing. One that is unknown, or that names a new entry
 * such as a namespace, stays `null`, so that it is reported. `base` is what lies under an environment.
 */
export function withoutBareKeys(layer: unknown, isBareAt: (path: Path) => boolean, base?: unknown): unknown {
  const unknownFields = new Map<unknown, ReadonlySet<string>>();
  const isFieldOfDefinition = (path: Path): boolean => {
    const depth = path[0] === 'namespaces' ? 4 : 2;
    const definition = valueAt(layer, path.slice(0, depth));
    if (!unknownFields.has(definition)) unknownFields.set(definition, unknownFieldsOf(definition, path[depth - 2]));
    return !unknownFields.get(definition)!.has(formatPath(path.slice(depth)));
  };
  return dropNulls(layer, (path) => {
    if (!isBareAt(path)) return false;
    if (valueAt(base, path) !== undefined) return true;
    return isInsideDefinition(path) ? isFieldOfDefinition(path) : isSetting(path);
  });
}

function unknownFieldsOf(definition: unknown, section: Path[number] | undefined): Set<string> {
  const unknown = checkDefinition(kindIn(section)!, definition).filter(({ rule }) => rule === 'unknown-field');
  return new Set(unknown.map(({ path }) => formatPath(path)));
}

/** Whether the schema names the last key of `path`, as opposed to a name that the user chose. */
function isSetting(path: Path): boolean {
  let schemas: readonly Schema[] = [platformSchema];
  for (const step of path.slice(0, -1)) schemas = schemas.flatMap((schema) => alternativesOf(childOf(schema, step)));
  return schemas.flatMap(keysOf).includes(String(path.at(-1)));
}
