import { isError, type Finding, type Problem } from '../base/findings';
import { formatPath, startsWith, type Path } from '../base/path';
import { RULES } from '../checks/rules';
import { WAIVER } from '../checks/waivers';
import { SECTIONS } from '../job/schema';
import { planPlatform } from '../platform/plan';
import { platformSchema } from '../platform/props';
import { validate } from '../schema/validate';
import { assemble, type Assembled, type Inventory } from './assemble';
import type { JobDraft } from './draft';
import { atSource } from './structure';

/** With one of these the cluster refuses the object or never acts on it, or a secret would be printed. */
const NEVER_WAIVED = [
  'client-mode',
  'denied-conf-key',
  'derived-name-too-long',
  'driver-ingress',
  'inline-secret',
  'invalid-label',
  'invalid-name',
  'invalid-schedule',
  'invalid-time-zone',
  'negative-history-limit',
  'node-selector-conflict',
  'template-needs-spark-3',
  'unfilled-placeholder',
];

export function errorsOf({ platform }: Assembled): Problem[] {
  const { value, problems } = validate(platformSchema, platform);
  return (value ? planPlatform(value).problems : problems).filter(isError);
}

/**
 * Deals with whatever would keep the file from being synthesised. A mistake that the old cluster put up with
 * comes along, under a waiver. For any other, its job or server is left out.
 */
export function withoutFaults(inventory: Inventory): { inventory: Inventory; errors: Finding[] } {
  const assembled = assemble(inventory, true);
  const problems = errorsOf(assembled);
  const errors: Finding[] = [];
  let changed = false;

  const jobs = inventory.jobs.filter((original, index) => {
    const job = assembled.jobs[index]!;
    const place = ['namespaces', job.namespace, SECTIONS[job.kind], job.name];
    const own = problems
      .filter(({ path }) => startsWith(path, place))
      .map((problem) => ({ ...problem, path: problem.path.slice(place.length) }));
    const unset = own.find(({ path }) => needsRealValue(original, path));
    if (unset) {
      const problem = 'is not valid until its Jinja expression has a value, so it is not set';
      const { line, path } = original.originOf(unset.path).notice('needs', problem, '');
      const ofItsVar = original.notices.findIndex(
        (notice) => notice.line === line && notice.path === path && notice.problem.includes('${vars.'),
      );
      if (ofItsVar >= 0) original.notices.splice(ofItsVar, 1);
      original.notify(unset.path, 'needs', problem, 'Set it in the platform file.');
      original.remove(unset.path);
      changed = true;
      return true;
    }
    const fatal = own.filter((problem) => !canWaive(problem, job));
    errors.push(...fatal.map((problem) => atSource(job, problem)));
    if (fatal.length > 0) return false;
    for (const { rule, path, problem, fix } of own) {
      const notice = {
        rule,
        path,
        problem: `${problem}. It is imported as it was, with this rule waived`,
        fix: `${fix} Then remove the waiver.`,
      };
      original.notices.push(atSource(job, { ...notice, severity: 'warning' }));
      original.set(waiverOf(rule), `Imported with this mistake in ${formatPath(path) || 'the job'}; mend it`);
      changed = true;
    }
    return true;
  });
  const servers = inventory.servers.filter(({ namespace, source }) => {
    const own = problems.filter(
      ({ path }) => path[0] === 'history' || startsWith(path, ['namespaces', namespace, 'history']),
    );
    for (const { path, rule = 'invalid', problem, fix } of own)
      errors.push(source.finding(rule, 'error', `Imported, its ${formatPath(path)} ${problem}`, fix));
    return own.length === 0;
  });

  if (errors.length === 0 && !changed) return { inventory, errors };
  const rest = withoutFaults({ ...inventory, jobs, servers });
  return { inventory: rest.inventory, errors: [...errors, ...rest.errors] };
}

/** Whether the value has a var from a Jinja expression, and the job can do without it. */
function needsRealValue(job: JobDraft, path: Path): boolean {
  const value = job.get(path);
  const isEssential = ['mainApplicationFile', 'mainClass', 'image', 'arguments', 'schedule'].includes(String(path[0]));
  return !isEssential && typeof value === 'string' && /(?<!\$)\$\{vars\./.test(value);
}

function canWaive({ rule }: Problem, job: JobDraft): boolean {
  return RULES.some(({ id }) => id === rule && !NEVER_WAIVED.includes(id)) && job.get(waiverOf(rule)) === undefined;
}

function waiverOf(rule: string | undefined): string[] {
  return ['metadata', 'annotations', `${WAIVER}${rule}`];
}
