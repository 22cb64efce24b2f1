import type { PlatformData } from '../../generated/platform-data';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isRecord, valueAt } from '../base/data';
import { ConfigError } from '../base/errors';
import { toFinding, under, type Finding, type Problem } from '../base/findings';
import type { Half } from '../base/manifest';
import type { Path } from '../base/path';
import { withLocalFiles } from '../features/python/local-files';
import { readCertificates } from '../files/certificates';
import { mergeEnvironment } from '../job/merge';
import { SECTIONS } from '../job/schema';
import { checkWrittenSizes } from '../planner/object-size';
import { planPlatform, type Plan } from '../platform/plan';
import type { Merged, PlatformFile } from './platform-file';
import { withSlipsNamed } from './misreadings';
import { recover } from './recovery';
import { fileSchema } from './file-schema';
import type { PlatformConfig } from '../platform/props';
import { validate } from '../schema/validate';

/** One environment of a file, taken as far as it goes. `props` and `plan` are complete only if no finding is an error. */
export interface Resolved {
  readonly env: string | undefined;
  readonly props: PlatformData;
  readonly plan: Plan | undefined;
  readonly findings: readonly Finding[];
  readonly locate: Merged['locate'];
}

/** `overrides` are merged over the environment, as that is over the rest of the file. */
export function resolveEnvironment(
  file: PlatformFile,
  env: string | undefined,
  only?: Half,
  overrides?: object,
): Resolved {
  const written = file.merged(env);
  const merged = overrides ? { ...written, value: mergeEnvironment(written.value, overrides) } : written;
  const located = (problems: readonly Problem[]): Finding[] => [
    ...merged.findings,
    ...problems
      .filter(({ path }) => !merged.misses(path))
      .map((problem) => toFinding(problem, merged.locate(problem.path))),
  ];
  const { locate } = merged;
  const tooLarge = checkWrittenSizes(merged.value);
  if (tooLarge.length > 0) {
    return { env, props: merged.value as PlatformData, plan: undefined, findings: located(tooLarge), locate };
  }

  const props = structuredClone(merged.value) as PlatformData;
  if (only) put(props, ['only'], only);

  const fileProblems = [...anchorCertificates(props, dirname(file.path)), ...readLocalFiles(props, merged, file.path)];
  const { config, problems } = validateAsTyped(props, merged);
  const rest = config ? { config, followsOn: () => false } : recover(props, problems);
  const plan = rest && planPlatform(rest.config);
  const crossChecks = plan?.problems.filter((problem) => !rest?.followsOn(problem)) ?? [];
  return {
    env,
    props,
    plan,
    findings: located(withSlipsNamed([...problems, ...fileProblems, ...crossChecks], props)),
    locate,
  };
}

/** Where text is wanted, a bare number or boolean becomes the text that was typed: `3.50`, not 3.5. */
function validateAsTyped(props: unknown, merged: Merged): { config?: PlatformConfig; problems: Problem[] } {
  for (;;) {
    const { value: config, problems } = validate(fileSchema, props);
    const bare = problems.filter(({ wantsText, path }) => wantsText && typeof valueAt(props, path) !== 'string');
    if (bare.length === 0) return { config, problems };
    for (const { path } of bare) put(props, path, merged.typedAt(path) ?? String(valueAt(props, path)));
  }
}

/** Makes each `ca.file` absolute, so that the props hold from any folder. */
function* anchorCertificates(props: unknown, folder: string): Generator<Problem> {
  for (const section of ['connections', 'buckets']) {
    const entries = valueAt(props, [section]);
    for (const key of isRecord(entries) ? Object.keys(entries) : []) {
      const path = [section, key, 'ca', 'file'];
      const file = valueAt(props, path);
      if (typeof file !== 'string' || file === '') continue;
      if (file.includes('-----BEGIN')) {
        yield {
          path,
          problem: 'holds PEM text, and not the name of a file',
          fix: 'Save the certificates as a file, and name it here.',
        };
        continue;
      }
      put(props, path, resolve(folder, file));
      try {
        readCertificates(isAbsolute(file) ? file : join(folder, file));
      } catch (error) {
        if (!(error instanceof ConfigError)) throw error;
        const { line, problem, fix } = error.findings[0]!;
        yield { path, problem: `cannot be used. ${file}${line ? `:${line}` : ''}: ${problem}`, fix };
      }
    }
  }
}

/** A path starts at the folder of the file that has it, which may be a job's own. */
function readLocalFiles(props: unknown, { locate }: Merged, platformFile: string): Problem[] {
  const below = (...path: Path): Path[] => {
    const entries = valueAt(props, path);
    return isRecord(entries) ? Object.keys(entries).map((name) => [...path, name]) : [];
  };
  const inNamespaces = below('namespaces').flatMap((namespace) =>
    Object.values(SECTIONS).flatMap((section) => below(...namespace, section)),
  );
  return [...below('templates'), ...inNamespaces].flatMap((path) => {
    const problems: Problem[] = [];
    const folderOf = (key: string): string => dirname(locate([...path, key]).file ?? platformFile);
    put(props, path, withLocalFiles(valueAt(props, path), problems, folderOf));
    return under(path, problems);
  });
}

function put(root: unknown, path: Path, value: unknown): void {
  (valueAt(root, path.slice(0, -1)) as Record<string | number, unknown>)[path.at(-1)!] = value;
}
