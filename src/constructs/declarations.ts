import type { Construct } from 'constructs';
import { canonicalJson, own, valueAt } from '../base/data';
import type { Path } from '../base/path';
import type { Description } from '../planner/description';

/** Settings that stand in a platform's description, for a construct to be made of. */
export class Entry<Config> {
  constructor(
    readonly path: Path,
    readonly config: Config,
    /** Where a program wrote them. Absent if they came inside another construct's props. */
    readonly origin?: Error,
  ) {}

  /** The entry for settings inside this one's. */
  child<Inner>(path: Path, config: Inner): Entry<Inner> {
    return new Entry([...this.path, ...path], config);
  }
}

export interface Declared {
  readonly part: Construct;
  readonly entry: Entry<unknown>;
}

/** The description that a platform's constructs write, and which construct stands for which place in it. */
export class Declarations {
  /** Rises with each change of the description. */
  revision = 0;
  private readonly parts = new Map<string, Declared>();
  private readonly waiting = new Map<string, ((part: never) => void)[]>();
  private readonly watchers: { readonly section: string; readonly use: (part: never) => void }[] = [];
  private readonly deferred: { readonly path: Path; readonly evaluate: () => unknown }[] = [];
  private isEvaluating = false;

  constructor(readonly description: Description) {}

  get hasDeferred(): boolean {
    return this.deferred.length > 0;
  }

  get<T>(path: Path): T | undefined {
    return valueAt(this.description, path) as T | undefined;
  }

  set(path: Path, value: unknown): void {
    let parent = this.description as unknown as Record<string, unknown>;
    for (const step of path.slice(0, -1).map(String)) {
      parent[step] = own(parent, step) ?? {};
      parent = parent[step] as Record<string, unknown>;
    }
    parent[path.at(-1)!] = value;
    this.revision++;
  }

  /** Adds an item to the list at `path`, unless it is there. */
  include(path: Path, item: unknown): void {
    const items = this.get<unknown[]>(path) ?? [];
    if (!items.some((each) => canonicalJson(each) === canonicalJson(item))) this.set(path, [...items, item]);
  }

  /** For a value that is known only once the program has run. What stands at `path` until then is provisional. */
  defer(path: Path, evaluate: () => unknown): void {
    this.deferred.push({ path, evaluate });
  }

  evaluateDeferred(): void {
    // A value may read another job's spec, which asks for this again.
    if (this.isEvaluating) return;
    this.isEvaluating = true;
    try {
      for (const { path, evaluate } of this.deferred) {
        const value = evaluate();
        if (canonicalJson(value) !== canonicalJson(this.get(path))) this.set(path, value);
      }
    } finally {
      this.isEvaluating = false;
    }
  }

  addPart(part: Construct, entry: Entry<unknown>): void {
    const key = keyOf(entry.path);
    this.parts.set(key, { part, entry });
    for (const use of this.waiting.get(key)?.splice(0) ?? []) use(part as never);
    for (const { section, use } of this.watchers) if (isIn(section, entry)) use(part as never);
  }

  partAt<Part extends Construct>(path: Path): Part | undefined {
    return this.parts.get(keyOf(path))?.part as Part | undefined;
  }

  /** Calls `use` now, or when that part is added, so that the order of a program's lines does not matter. */
  whenDeclared<Part extends Construct>(path: Path, use: (part: Part) => void): void {
    const part = this.partAt<Part>(path);
    if (part) use(part);
    else this.waiting.set(keyOf(path), [...(this.waiting.get(keyOf(path)) ?? []), use]);
  }

  /** Calls `use` for each part of a section of the platform, such as `buckets`: now, and as they are added. */
  forEachPart<Part extends Construct>(section: string, use: (part: Part) => void): void {
    this.watchers.push({ section, use });
    for (const { part, entry } of [...this.parts.values()]) if (isIn(section, entry)) use(part as Part);
  }

  /** The innermost part whose own props hold `path`. */
  ownerOf(path: Path): Declared | undefined {
    for (let length = path.length; length >= 0; length--) {
      const declared = this.parts.get(keyOf(path.slice(0, length)));
      if (declared?.entry.origin) return declared;
    }
    return undefined;
  }
}

function isIn(section: string, { path }: Entry<unknown>): boolean {
  return path.length === 2 && path[0] === section;
}

function keyOf(path: Path): string {
  return JSON.stringify(path);
}
