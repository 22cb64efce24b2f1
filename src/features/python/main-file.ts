import { basename } from 'node:path';
import type { Problem } from '../../base/findings';
import { readBytes } from '../../files/text';
import { codeFolder, type Code } from '../../job/code';
import type { TemplateDefinition } from '../../job/definition';
import { archiveOf, MOST_PACKED_KIB } from './archive';
import { readProject, type Project } from './project';

const LARGEST_NAMED = 3;

export type MainFile = Required<Pick<TemplateDefinition, 'mainApplicationFile' | 'code'>>;

export interface LocalMain {
  readonly project: Project;
  /** What stands for it in a definition. Absent if the folder is too large. */
  readonly packed?: MainFile;
}

/** A name that stays the same in a URI. */
export function plainName(file: string): string {
  return basename(file).replace(/[^\w.-]|^\./g, '_');
}

/** Reads a local main file and its folder. Throws a `ConfigError` for what cannot be read. */
export function readLocalMain(file: string): LocalMain {
  const main = readBytes(file);
  const project = readProject(file);
  const archive = project.isWhole ? archiveOf(new Map([...project.files, [plainName(file), main]])) : undefined;
  return { project, packed: archive && inDefinition(file, { ...archive, leftOut: project.leftOut }) };
}

export function inDefinition(file: string, code: Code): MainFile {
  return { mainApplicationFile: `local://${codeFolder(code)}/${plainName(file)}`, code };
}

/** It continues a sentence about the main file. */
export function tooLarge({ sizes, isWhole }: Project): Omit<Problem, 'path'> {
  const largest = [...sizes]
    .sort(([, a], [, b]) => b - a)
    .slice(0, LARGEST_NAMED)
    .map(([path, bytes]) => `${path} (${Math.ceil(bytes / 1024).toLocaleString('en')} KiB)`);
  const count = `${isWhole ? 'its' : 'its first'} ${sizes.size} files`;
  return {
    rule: 'code-too-large',
    problem: `is in a folder of more than ${MOST_PACKED_KIB} KiB when compressed, which is all that a run can carry. The largest of ${count}: ${largest.join(', ')}`,
    fix: 'Give the program a folder of its own, or name what it does not need in .gitignore. Put data in a bucket with `sparkyard upload`, and a large library in a package under `pip`.',
  };
}
