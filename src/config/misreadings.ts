import { isRecord, own, valueAt } from '../base/data';
import type { Problem } from '../base/findings';
import { formatPath, startsWith, type Path } from '../base/path';
import { checkDefinition, DEFINITION_SCHEMAS, kindIn } from '../job/schema';

/**
 * YAML reads some slips as other, valid, structure. This puts one problem that names the slip in the place of all that
 * follow from it.
 */
export function withSlipsNamed(problems: readonly Problem[], props: unknown): Problem[] {
  const slips = new Map<string, { readonly within: Path; readonly problem: Problem }>();
  for (const problem of problems) {
    const slip = outdentedField(problem, props) ?? splitValue(problem, props);
    if (slip && !slips.has(formatPath(slip.within))) slips.set(formatPath(slip.within), slip);
  }
  const found = [...slips.values()];
  const others = problems.filter(({ path }) => !found.some(({ within }) => startsWith(path, within)));
  return [...found.map(({ problem }) => problem), ...others];
}

type Slip = { within: Path; problem: Problem } | undefined;

/** A job's field that stands beside the job, and so is taken for another. */
function outdentedField({ path, severity }: Problem, props: unknown): Slip {
  const depth = path[0] === 'namespaces' ? 2 : 0;
  const [section, name] = path.slice(depth).map(String);
  const kind = section === 'templates' ? 'job' : kindIn(section);
  if (severity === 'warning' || !name || !kind) return undefined;
  const within = path.slice(0, depth + 2);
  const value = valueAt(props, within);
  const fits = (definition: unknown): boolean => checkDefinition(kind, definition).every(({ wantsText }) => wantsText);
  if (!own(DEFINITION_SCHEMAS[kind].properties, name) || fits(value) || !fits({ [name]: value })) return undefined;
  const names = Object.keys(valueAt(props, within.slice(0, -1)) as object);
  const above = names[names.indexOf(name) - 1];
  if (above === undefined) return undefined;
  const problem = `stands beside ${above}, so it is taken for another of the ${kind === 'server' ? 'servers' : section}`;
  return {
    within,
    problem: { rule: 'unknown-field', path: within, problem, fix: `Indent it, so that it is a field of ${above}.` },
  };
}

/** Inside { }, what follows a comma of a cron line is taken for a key with no value. */
function splitValue({ path, rule = '' }: Problem, props: unknown): Slip {
  const within = path.slice(0, -1);
  const map = valueAt(props, within);
  const key = String(path.at(-1));
  if (!/^unknown-(field|key)$/.test(rule) || !isRecord(map) || map[key] !== null) return undefined;
  if (!('cron' in map) || /^[a-z][A-Za-z]{3,}$/.test(key)) return undefined;
  const problem = 'ends at its comma, since inside { } a comma starts the next key';
  return { within, problem: { rule, path: [...within, 'cron'], problem, fix: 'Put the whole value in quotes.' } };
}
