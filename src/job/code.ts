import { isRecord } from '../base/data';
import type { Problem } from '../base/findings';
import { ANNOTATION } from '../base/manifest';
import { ROLES, type SparkApplicationSpec } from '../spark/application';

/** Where a pod has its code and its packages. */
export const PYTHON_FOLDER = '/opt/sparkyard/python';

/** The folder of a local main file, as it was read. It travels inside the application, so no deploy can take it from a run. */
export interface Code {
  /** Of the files' names and contents. */
  readonly digest: string;
  /** A gzipped zip, in base64. */
  readonly archive: string;
  /** Files that look like secrets, and so are not in the archive. */
  readonly leftOut: readonly string[];
  /** Lines in the archive that seem to hold a secret, as FILE:LINE. */
  readonly suspects: readonly string[];
}

export function isCode(value: unknown): value is Code {
  if (!isRecord(value) || typeof value.digest !== 'string' || typeof value.archive !== 'string') return false;
  return /^[\da-f]+$/.test(value.digest) && Array.isArray(value.leftOut) && Array.isArray(value.suspects);
}

export function codeFolder({ digest }: Pick<Code, 'digest'>): string {
  return `${PYTHON_FOLDER}/${digest}`;
}

/** Whether a `mainApplicationFile` can only mean a Python file on the user's own machine. */
export function isRelativeScript(mainFile: string): boolean {
  return /^\.\.?[\\/].*\.py$/.test(mainFile);
}

/** How much of a spec is code. */
export function codeBytes(spec: SparkApplicationSpec): number {
  const archives = ROLES.map((role) => spec[role]?.template?.metadata?.annotations?.[ANNOTATION.code] ?? '');
  return archives.reduce((sum, archive) => sum + archive.length, 0);
}

export function* secretWarnings({ leftOut, suspects }: Pick<Code, 'leftOut' | 'suspects'>): Generator<Problem> {
  const warning = { severity: 'warning', path: ['mainApplicationFile'] } as const;
  if (leftOut.length > 0) {
    yield {
      ...warning,
      rule: 'secret-file-left-out',
      problem: `goes without ${some(leftOut)}, which may hold credentials`,
      fix: 'Name such files in .gitignore. If the job needs one, mount it from a Secret.',
    };
  }
  if (suspects.length > 0) {
    yield {
      ...warning,
      rule: 'inline-secret',
      problem: `brings what seems to be a secret in ${some(suspects)}, so it is readable in the object and its pods`,
      fix: 'Put it in a Secret, and give it to both roles under env, with valueFrom.secretKeyRef.',
    };
  }
}

const MOST_NAMED = 5;

function some(names: readonly string[]): string {
  const rest = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return `${names.slice(0, MOST_NAMED).join(', ')}${rest}`;
}
