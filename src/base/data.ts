import { createHash } from 'node:crypto';
import type { Path } from './path';

export type Dictionary<T = string> = Readonly<Record<string, T>>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Looks up a key that a user chose, so `constructor` and `__proto__` are only keys. */
export function own<T>(record: Dictionary<T> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, step) => (typeof value === 'object' && value ? own(value as Dictionary<unknown>, String(step)) : undefined),
    root,
  );
}

export function mapValues<T, U>(record: Dictionary<T>, change: (value: T, key: string) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/** A copy of plain data with every string changed. */
export function mapStrings<T>(value: T, change: (text: string, path: Path) => string, path: Path = []): T {
  if (typeof value === 'string') return change(value, path) as T;
  if (Array.isArray(value)) return value.map((item: unknown, i) => mapStrings(item, change, [...path, i])) as T;
  if (isRecord(value)) return mapValues(value, (item, key) => mapStrings(item, change, [...path, key])) as T;
  return value;
}

/** A copy of plain data without the keys that are `null` and that `drops` picks. List items keep their places. */
export function dropNulls<T>(value: T, drops: (path: Path) => boolean, path: Path = []): T {
  if (Array.isArray(value)) return value.map((item: unknown, i) => dropNulls(item, drops, [...path, i])) as T;
  if (!isRecord(value)) return value;
  const kept = Object.entries(value).filter(([key, item]) => item !== null || !drops([...path, key]));
  return Object.fromEntries(kept.map(([key, item]) => [key, dropNulls(item, drops, [...path, key])])) as T;
}

/** Every string inside plain data, with where it stands. */
export function* stringsIn(value: unknown, path: Path = []): Generator<[text: string, path: Path]> {
  if (typeof value === 'string') yield [value, path];
  else if (Array.isArray(value)) for (const [i, item] of value.entries()) yield* stringsIn(item, [...path, i]);
  else if (isRecord(value)) for (const [key, item] of Object.entries(value)) yield* stringsIn(item, [...path, key]);
}

/** JSON that does not depend on the order in which keys were written. */
export function canonicalJson(value: unknown, indent?: number): string {
  const sorted = (_key: string, item: unknown): unknown =>
    isRecord(item) ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1))) : item;
  return JSON.stringify(value, sorted, indent);
}

/** A short fingerprint of plain data. */
export function digest(value: unknown): string {
  return createHash('sha256').update(canonicalJson(value)).digest('hex').slice(0, 16);
}

/** Entries in an order that does not depend on how they were added. */
export function inKeyOrder<T>(record: Dictionary<T> | undefined): [key: string, value: T][] {
  return Object.entries(record ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** The one value that all of them are, if there is one. */
export function commonValue<T>(values: readonly T[]): T | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}

/** Loads at the first call, and gives that answer ever after. */
export function memoised<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () => {
    loading ??= load();
    return loading;
  };
}

/** Through JSON, so that a field which is `undefined` is absent, as it is in a synthesised object. */
export function deepCopy<T>(data: T): T {
  return JSON.parse(JSON.stringify(data)) as T;
}

/** A list or a map, unless it is empty. */
export function ifAny<T extends object>(collection: T): T | undefined {
  return Object.keys(collection).length > 0 ? collection : undefined;
}
