import type { Problem } from '../base/findings';
import { findSecrets } from '../base/secrets';

const NAME = '[A-Za-z\\d](?:[\\w.-]*[A-Za-z\\d])?';
const EXTRAS = '\\[[\\w., -]*\\]';
const VERSION = '(?:===?|[<>]=?|[!~]=) ?\\w[\\w.*+!-]*';
const VERSIONS = `${VERSION}(?: ?, ?${VERSION})*`;
const SOURCE = `@ ?[a-z+]+://[!-~]+|${VERSIONS}|\\( ?${VERSIONS} ?\\)`;
const MARKER = `(?:[\\w.'"()<>=!~*,+-]| (?!-))+`;
const HASH = ' --hash=sha\\d+:[\\da-f]+';
const REQUIREMENT = new RegExp(`^${NAME} ?(?:${EXTRAS} ?)?(?:${SOURCE})? ?(?:;${MARKER})?(?:${HASH})*$`);

/** As it goes to pip. Line breaks stay, and make it invalid. */
export function tidied(requirement: string): string {
  return requirement
    .trim()
    .replace(/[ \t]+/g, ' ')
    .replaceAll('--hash ', '--hash=');
}

/** The package's name, as an index compares it. */
export function packageOf(requirement: string): string {
  const [name] = /^[\w.-]*/.exec(requirement.trim())!;
  return name.toLowerCase().replace(/[-_.]+/g, '-');
}

/** Of two requirements with one identity, the later takes the place of the earlier. */
export function requirementIdentity(requirement: string): string {
  const marker = /;(.*?)( --hash.*)?$/.exec(requirement)?.[1] ?? '';
  return `${packageOf(requirement) || requirement};${marker.replace(/[\s'"]/g, '')}`;
}

/** pip would take anything but a requirement for an option, a local file or a variable. The text may hold a login, so it is not quoted. */
export function faultOf(requirement: string): Pick<Problem, 'problem' | 'fix'> | undefined {
  const text = tidied(requirement);
  if (/^(-i|--(extra-)?index-url|--trusted-host)\b/.test(text)) {
    const fix = 'Remove it, and set `python.index` on the platform or the namespace.';
    return { problem: 'is an option of pip that names an index', fix };
  }
  if (text.startsWith('-'))
    return { problem: 'is an option of pip, and not a requirement', fix: 'Name only packages, as in pandas==2.0.3.' };
  if (text.includes('${') || (text.includes('://') && findSecrets(text).length > 0)) {
    const fix = 'Publish the package to `python.index`, whose login is in the Secret of `python.credentials`.';
    return { problem: 'has a login or a variable in it', fix };
  }
  if (/^[\w./-]+\.txt$/.test(text))
    return { problem: 'names a file inside a list', fix: "Give the file's path in place of the whole list." };
  if (REQUIREMENT.test(text) && !text.endsWith('\\')) return undefined;
  return {
    problem: 'is not a requirement',
    fix: 'Write one package, as in pandas==2.0.3, "requests[socks]>=2,<3" or "NAME @ https://…".',
  };
}

/** Of a definition's `pip`, as it is written. What has a placeholder is judged once that is filled in. */
export function checkRequirements(pip: unknown): Problem[] {
  if (!Array.isArray(pip)) return [];
  return pip.flatMap((requirement: unknown, index) => {
    const fault = typeof requirement === 'string' && !requirement.includes('${vars.') && faultOf(requirement);
    return fault ? { rule: 'invalid-requirement', path: ['pip', index], ...fault } : [];
  });
}
