import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ignore from 'ignore';
import { readText } from '../../files/text';

interface IgnoreFile {
  readonly folder: string;
  readonly rules: ReturnType<typeof ignore>;
}

/** The .gitignore files that hold in one folder. Those of the user's own machine do not count, so every checkout gives the same code. */
export class Gitignore {
  /** `folder` is absolute. It counts even if it is ignored itself, as the output of a build is. */
  static in(folder: string): Gitignore {
    const parent = dirname(folder);
    const isTop = parent === folder || existsSync(join(folder, '.git'));
    return (isTop ? new Gitignore([]) : Gitignore.in(parent)).enter(folder);
  }

  private constructor(
    /** The nearest first. */
    private readonly files: readonly IgnoreFile[],
  ) {}

  /** For a folder directly inside this one. */
  enter(folder: string): Gitignore {
    const outer = this.files.map((file) => admitting(file, folder));
    const own = join(folder, '.gitignore');
    return new Gitignore(existsSync(own) ? [{ folder, rules: newRules().add(readText(own)) }, ...outer] : outer);
  }

  /** Without the files in the folders above that name `file`, such as the `*` of a home folder that is kept in git. */
  sparing(file: string): Gitignore {
    const isAbove = ({ folder }: IgnoreFile): boolean => folder !== dirname(file);
    return new Gitignore(this.files.filter((each) => !isAbove(each) || !verdictOf(each, file, false).ignored));
  }

  names(path: string, isFolder: boolean): boolean {
    const verdicts = this.files.map((file) => verdictOf(file, path, isFolder));
    return verdicts.find(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
  }
}

function newRules(): IgnoreFile['rules'] {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

function pathFrom({ folder }: IgnoreFile, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

function verdictOf(file: IgnoreFile, path: string, isFolder: boolean): { ignored: boolean; unignored: boolean } {
  return file.rules.test(`${pathFrom(file, path)}${isFolder ? '/' : ''}`);
}

/** The library ignores all that lies in an ignored folder, though a nearer file may have taken that folder back. */
function admitting(file: IgnoreFile, folder: string): IgnoreFile {
  if (!verdictOf(file, folder, true).ignored) return file;
  const literal = pathFrom(file, folder).replace(/[\\*?[\]]/g, '\\$&');
  return { ...file, rules: newRules().add(file.rules).add(`!/${literal}/`) };
}
