import type { z } from 'zod';
import { isRecord, own, valueAt } from '../base/data';
import type { Problem } from '../base/findings';
import { formatPath, type Path } from '../base/path';
import { caseHint, didYouMean, nearest } from '../base/suggest';
import { alternativesOf, branchFor, childOf, choicesOf, keysOf, unwrap, type Schema } from './walk';
import { describeValue, secretFix } from './secrecy';

type Issue = z.core.$ZodIssue;

/** A place in the props. */
interface Scope {
  readonly schema: Schema | undefined;
  readonly value: unknown;
  readonly path: Path;
}

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a map',
  record: 'a map',
};

/** Checks `value` and fills in defaults. `value` is absent if there are problems. No problem shows what may be a secret. */
export function validate<S extends z.ZodType>(schema: S, value: unknown): { value?: z.output<S>; problems: Problem[] } {
  const result = schema.safeParse(value);
  const problems = translate(result.error?.issues ?? [], { schema, value, path: [] });
  return { value: result.data, problems };
}

function translate(issues: readonly Issue[], scope: Scope): Problem[] {
  const placed = issues.map((issue) => ({ issue, at: (issue.path as Path).reduce(stepInto, scope) }));
  // A misspelt key is one mistake, though it also leaves the right key missing.
  const meant = new Set(placed.flatMap(({ issue, at }) => pathsMeantBy(issue, at)).map(formatPath));
  return placed
    .filter(({ at }) => at.value !== undefined || !meant.has(formatPath(at.path)))
    .flatMap(({ issue, at }) => explain(issue, at));
}

function pathsMeantBy(issue: Issue, { schema, value, path }: Scope): Path[] {
  if (issue.code !== 'unrecognized_keys') return [];
  const known = keysOf(branchFor(schema, value));
  return issue.keys.flatMap((key) => nearest(key, known) ?? []).map((key) => [...path, key]);
}

/** Where only one branch of a union comes close, zod gives that branch's issues as if there were no union. */
function stepInto({ schema, value, path }: Scope, step: string | number): Scope {
  return { schema: childOf(branchFor(schema, value), step), value: valueAt(value, [step]), path: [...path, step] };
}

function explain(issue: Issue, scope: Scope): Problem[] {
  const { schema, value, path } = scope;
  const is = `is ${describeValue(value, path)}`;
  const one = (problem: string, fix: string): Problem[] => [{ path, problem, fix: secretFix(value, path) ?? fix }];

  const reported = issue.code === 'custom' ? (issue.params?.problem as Problem | undefined) : undefined;
  if (reported) return [{ ...reported, path }];
  if (issue.code === 'invalid_key') {
    const [cause] = issue.issues;
    const form = cause?.code === 'too_big' ? `at most ${cause.maximum} characters long` : cause?.message;
    return [{ path, problem: `has a name that is not ${form}`, fix: 'Rename it.' }];
  }
  if (value === undefined) return one('is missing', `Add it. ${schema?.description ?? ''}`.trim());

  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.map((key) => unknownKey(key, keysOf(branchFor(schema, value)), scope));
    case 'invalid_union':
      return explainUnion(issue.errors, scope);
    case 'invalid_type':
      return [wrongKind([KINDS[issue.expected] ?? issue.expected], scope)];
    case 'invalid_value': {
      const choices = issue.values.map(String);
      const problem = `${is}, which is not ${listOf(choices)}`;
      if (typeof value === 'string' && choices.includes(value))
        return one(`${is}, which is text because of its quotes`, 'Remove the quotes.');
      return one(
        problem,
        choices.length === 1
          ? `Write ${choices[0]}, or leave it out.`
          : didYouMean(typeof value === 'string' ? value : '', choices),
      );
    }
    case 'invalid_format':
      return one(`${is}, which is not ${issue.message}`, formatFix(value, schema));
    case 'too_small':
      if (issue.origin === 'number')
        return one(`${is}, which is too low`, `Use ${bound(issue.minimum, issue.inclusive, 'more')}.`);
      return one(issue.minimum === 1 ? 'is empty' : 'is too short', `Give at least ${issue.minimum} ${unit(issue)}.`);
    case 'too_big':
      if (issue.origin === 'string' || issue.origin === 'array')
        return one('is too long', `Give at most ${issue.maximum} ${unit(issue)}.`);
      return one(`${is}, which is too high`, `Use ${bound(issue.maximum, issue.inclusive, 'less')}.`);
    default:
      return one(issue.message, 'Correct it.');
  }
}

function bound(limit: number | bigint, inclusive: boolean | undefined, side: 'more' | 'less'): string {
  return inclusive ? `${limit} or ${side}` : `${side} than ${limit}`;
}

function unit(issue: z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig): string {
  const limit = issue.code === 'too_small' ? issue.minimum : issue.maximum;
  return `${issue.origin === 'array' ? 'item' : 'character'}${limit === 1 ? '' : 's'}`;
}

function listOf(choices: readonly string[]): string {
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(new Set(choices));
}

/** Offers the value in the right form, where a usual slip explains it. */
function formatFix(value: unknown, schema: Schema | undefined): string {
  const text = String(value).trim();
  const repairs = [
    text,
    text.replace(/^([\d.]+) ?([kmgt])i?b?$/i, (_, amount: string, unit: string) => `${amount}${unit.toUpperCase()}i`),
    text.toLowerCase().replace(/^([\d.]+) ?([kmgt])i?b?$/, '$1$2'),
    text.toLowerCase().replaceAll('_', '-'),
  ];
  const repaired = repairs.find((candidate) => schema?.safeParse(candidate).success);
  return repaired === undefined || describeValue(value, []) !== JSON.stringify(value)
    ? 'Write it in that form.'
    : `Write ${repaired}.`;
}

function unknownKey(key: string, known: readonly string[], { schema, value, path }: Scope): Problem {
  const at = [...path, key];
  const meant = nearest(key, known);
  const instead = own(unwrap(schema)?.meta()?.leftOut, key);
  const fix = instead ?? secretFix(valueAt(value, [key]), at, meant) ?? didYouMean(key, known);
  return { rule: 'unknown-key', path: at, problem: `is not a known key${caseHint(key, meant)}`, fix };
}

function wrongKind(kinds: readonly string[], { schema, value, path }: Scope): Problem {
  const problem = `is ${describeValue(value, path)}, but must be ${listOf(kinds)}`;
  if (kinds.includes('text') && ['number', 'boolean'].includes(typeof value)) {
    return { path, problem, fix: 'Put it in quotes.', wantsText: true };
  }
  return { path, problem, fix: secretFix(value, path) ?? kindFix(kinds, value, schema) };
}

function kindFix(kinds: readonly string[], value: unknown, schema: Schema | undefined): string {
  const keys = alternativesOf(schema).flatMap(keysOf);
  if (value === null)
    return `Give it a value${kinds.includes('a map') ? ', or {} for the defaults' : ''}, or remove the key.`;
  if (typeof value === 'string') {
    if (kinds.includes(KINDS.boolean!) && /^(y|n|yes|no|on|off|true|false)$/i.test(value))
      return 'Write true or false, with no quotes.';
    if (kinds.some((kind) => kind.endsWith('number')) && /^-?\d+$/.test(value)) return 'Remove the quotes.';
  }
  if (kinds.includes('a list')) return 'Put it in [ ], or start each item with "- ".';
  if (keys.length > 0) return `Write a map. Its keys are: ${[...new Set(keys)].join(', ')}.`;
  return kinds.includes('a map') ? 'Write it as "key: value" pairs.' : `Write ${listOf(kinds)}.`;
}

/** Reports the branch that the user evidently meant: the one of the same kind, or the map whose keys they wrote. */
function explainUnion(errors: readonly (readonly Issue[])[], scope: Scope): Problem[] {
  const { value, path } = scope;
  const branches = alternativesOf(scope.schema).map((schema, index) => ({ schema, issues: errors[index] ?? [] }));
  const atRoot = (issue: Issue): boolean =>
    issue.path.length === 0 && ['invalid_type', 'invalid_value'].includes(issue.code);
  const fitting = branches.filter(({ issues }) => !issues.some(atRoot));
  const follow = ({ schema, issues }: (typeof branches)[number]): Problem[] => translate(issues, { ...scope, schema });

  if (fitting.length === 0) {
    const kinds = branches.flatMap(({ schema }) => choicesOf(schema) ?? KINDS[unwrap(schema)!.def.type] ?? []);
    return [wrongKind(kinds, scope)];
  }
  if (fitting.length === 1 || !isRecord(value)) return follow(fitting[0]!);

  // A branch is known by the keys that no other has.
  const owners = (key: string): typeof fitting => fitting.filter(({ schema }) => keysOf(schema).includes(key));
  const marks = Object.keys(value).filter((key) => own(value, key) !== undefined && owners(key).length === 1);
  const meant = new Set(marks.flatMap(owners));
  if (meant.size === 1) return follow([...meant][0]!);

  const leading = fitting.flatMap(({ schema }) => keysOf(schema).slice(0, 1));
  if (meant.size > 1) {
    const conflicting = [...meant].map((branch) => marks.find((key) => owners(key)[0] === branch));
    return [{ path, problem: `has ${conflicting.join(' and ')}, which exclude each other`, fix: 'Keep one of them.' }];
  }
  const unknown = Object.keys(value).filter((key) => owners(key).length === 0);
  if (unknown.length > 0) return unknown.map((key) => unknownKey(key, leading, scope));
  return [{ path, problem: `needs one of ${listOf(leading)}`, fix: 'Add one of them.' }];
}
