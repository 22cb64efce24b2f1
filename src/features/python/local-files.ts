import { existsSync } from 'node:fs';
import { isAbsolute, join, sep } from 'node:path';
import { isRecord } from '../../base/data';
import { ConfigError } from '../../base/errors';
import type { Problem } from '../../base/findings';
import { isRelativeScript } from '../../job/code';
import { faultOf } from '../../job/requirements';
import { inDefinition, readLocalMain, tooLarge, type MainFile } from './main-file';
import { readRequirements } from './requirements-file';

/** Takes the place of a folder that could not be read, so that the rest of the job is still checked. */
const NO_CODE = { digest: '0', archive: '', leftOut: [], suspects: [] };

/**
 * A definition that holds what its local files hold, so that the planner and submitters need no file. A key's relative
 * path starts at `folderOf` that key. The definition need not be valid, and one that was read before comes back as it is.
 */
export function withLocalFiles<Definition>(
  definition: Definition,
  problems: Problem[],
  folderOf: (key: string) => string = () => '.',
): Definition {
  if (!isRecord(definition)) return definition;
  const { mainApplicationFile: main, pip } = definition;
  const at = (key: string, path: string): string =>
    isAbsolute(path) ? path : join(folderOf(key), path.replaceAll('\\', sep));
  const read = {
    ...(typeof main === 'string' && isLocal(main) && readMainFile(at('mainApplicationFile', main), problems)),
    ...(typeof pip === 'string' && { pip: readPip(pip, at('pip', pip), problems) }),
  };
  return Object.keys(read).length > 0 ? { ...definition, ...read } : definition;
}

/** An absolute path that is not on this machine may mean a file in the operator's pod. */
function isLocal(mainFile: string): boolean {
  return isRelativeScript(mainFile) || (isAbsolute(mainFile) && mainFile.endsWith('.py') && existsSync(mainFile));
}

function readMainFile(file: string, problems: Problem[]): MainFile {
  const path = ['mainApplicationFile'];
  try {
    const { project, packed } = readLocalMain(file);
    if (packed) return packed;
    problems.push({ path, ...tooLarge(project) });
  } catch (error) {
    problems.push({ path, ...unusable(error, file) });
  }
  return inDefinition(file, NO_CODE);
}

function readPip(written: string, file: string, problems: Problem[]): string[] {
  const path = ['pip'];
  try {
    return readRequirements(file);
  } catch (error) {
    const isRequirement = !existsSync(file) && !faultOf(written);
    const fix = `Name a requirements file, or write packages as a list: ["${written}"].`;
    problems.push({ path, ...unusable(error, file), ...(isRequirement && { fix }) });
    return [];
  }
}

function unusable(error: unknown, path: string): Omit<Problem, 'path'> {
  if (!(error instanceof ConfigError)) throw error;
  const { file, line, problem, fix } = error.findings[0]!;
  return {
    rule: 'unreadable',
    problem: `cannot be used. ${file}${line ? `:${line}` : ''}: ${problem}`,
    fix: path.includes('${') ? 'Write the path out: it is read before vars are filled in.' : fix,
  };
}
