import { existsSync, readdirSync, readFileSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { holdsPrivateKey, isSecretFileName } from '../../base/secrets';
import { unreadableFile } from '../../files/text';
import { Gitignore } from './gitignore';

/** Far more than can be packed. Reading stops there, since the folder may be somebody's home. */
const MOST_BYTES = 8 * 1024 * 1024;
const MOST_ENTRIES = 5000;

/** What tools leave behind, and the platform's own files, whose every edit would otherwise restart the job. */
const NEVER_CODE =
  /^(\.git|\.gitignore|\.DS_Store|\.ipynb_checkpoints|__pycache__|node_modules|\.pulumi|.*\.pyc|.*\.k8s\.yaml|(sparkyard|cdk8s|Pulumi(\..+)?)\.(ya?ml|json))$/;

/** A main file's folder. */
export interface Project {
  /** By their paths in the folder, with `/`. */
  readonly files: ReadonlyMap<string, Buffer>;
  /** Files that look like secrets. */
  readonly leftOut: readonly string[];
  /** Of `files`, and of the file at which reading stopped. */
  readonly sizes: ReadonlyMap<string, number>;
  /** False if it is too large to read to its end. */
  readonly isWhole: boolean;
}

/** Follows links, and gives the same in every checkout. Throws a `ConfigError` for what cannot be read. */
export function readProject(mainFile: string): Project {
  const main = resolve(mainFile);
  const reader = new ProjectReader(main);
  reader.readFolder(dirname(main), '', Gitignore.in(dirname(main)).sparing(main), []);
  return reader;
}

class ProjectReader implements Project {
  readonly files = new Map<string, Buffer>();
  readonly leftOut: string[] = [];
  readonly sizes = new Map<string, number>();
  private bytes = 0;
  private entries = 0;

  constructor(private readonly main: string) {}

  get isWhole(): boolean {
    return this.bytes <= MOST_BYTES && this.entries <= MOST_ENTRIES;
  }

  /** `within` are the real paths of the folders that lead here, to which a link may lead back. */
  readFolder(folder: string, prefix: string, gitignore: Gitignore, within: readonly string[]): void {
    const real = attempt(folder, () => realpathSync(folder));
    if (within.includes(real)) return;
    for (const name of attempt(folder, () => readdirSync(folder)).sort()) {
      if (!this.isWhole) return;
      const path = join(folder, name);
      const stats = NEVER_CODE.test(name) ? undefined : statsOf(path);
      if (!stats || (path !== this.main && gitignore.names(path, stats.isDirectory()))) continue;
      if (stats.isDirectory() && isEnvironment(path)) continue;

      this.entries++;
      // macOS may spell an accented name in another way.
      const inProject = `${prefix}${name.normalize()}`;
      if (path !== this.main && hasSecretName(path, stats)) this.leftOut.push(inProject);
      else if (stats.isDirectory()) this.readFolder(path, `${inProject}/`, gitignore.enter(path), [...within, real]);
      else if (stats.isFile()) this.readFile(path, inProject, stats);
    }
  }

  private readFile(path: string, inProject: string, { size }: Stats): void {
    this.sizes.set(inProject, size);
    this.bytes += size;
    if (!this.isWhole) return;
    const content = attempt(path, () => readFileSync(path));
    // A module is never left out, since the job would break. One with a key in it is warned of.
    if (!path.endsWith('.py') && holdsPrivateKey(content.toString('latin1'))) this.leftOut.push(inProject);
    else this.files.set(inProject, content);
  }
}

/** Absent for a link that leads nowhere, such as an editor's lock. */
function statsOf(path: string): Stats | undefined {
  return existsSync(path) ? attempt(path, () => statSync(path)) : undefined;
}

function isEnvironment(folder: string): boolean {
  return ['pyvenv.cfg', 'conda-meta'].some((mark) => existsSync(join(folder, mark)));
}

function hasSecretName(path: string, stats: Stats): boolean {
  return [path, realpathSync(path)].some((each) => isSecretFileName(basename(each), stats.isDirectory()));
}

function attempt<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw unreadableFile(path, error);
  }
}
