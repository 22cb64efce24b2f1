import { EVENT_ID, getScalarValue, SCALAR_STYLE, type AliasEvent, type Event, type ScalarEvent } from 'js-yaml';
import type { Path } from '../base/path';
import { MAX_STORED_KIB, MOVE_TO_S3 } from '../base/size';
import { resolvePlain, type Dialect } from './scalars';

export const MAX_DEPTH = 100;
/** How many characters the aliases of one file may add. Each value counts for 16, plus its text. */
const MAX_EXPANSION = 16 * 1024 * 1024;
const VALUE_WEIGHT = 16;
/** An object with more keys than this is slow to build, so its size is judged first. */
const MANY_KEYS = 10_000;

/** A value with its place in the text. An alias shares its anchor's parts, so limits are met before anything is copied. */
export interface Node {
  /** Of its key, if it has one. */
  offset: number;
  weight: number;
  depth: number;
  readonly scalar?: unknown;
  /** A scalar as it was typed. */
  readonly text?: string;
  /** Nothing was typed. It reads as `null`, but is not the word. */
  readonly isBare?: boolean;
  readonly entries?: Map<string, Node>;
  readonly items?: Node[];
}

export interface Reporter {
  /** Ends the reading. `problem` is a sentence with no full stop. */
  refuse(offset: number, problem: string, fix: string): never;
  repeated(offset: number, path: Path, firstOffset: number): void;
}

export const TOO_DEEP = [`Values are nested more than ${MAX_DEPTH} deep`, 'Flatten them.'] as const;

/** Turns the parser's events into a tree for each document. */
export class TreeBuilder {
  private next = 0;
  private offset = 0;
  private expansion = 0;
  /** Of the value that is being built. */
  private readonly path: (string | number)[] = [];
  private readonly anchors = new Map<string, Node | undefined>();

  constructor(
    private readonly source: string,
    private readonly events: readonly Event[],
    private readonly dialect: Dialect,
    private readonly reporter: Reporter,
  ) {}

  /** Lazy, so that what is reported belongs to the document that comes next. */
  *documents(): Generator<Node> {
    while (this.events[this.next++]?.type === EVENT_ID.DOCUMENT) {
      this.anchors.clear();
      while (!this.closes()) yield this.node();
    }
  }

  private closes(): boolean {
    const closes = this.events[this.next]!.type === EVENT_ID.POP;
    if (closes) this.next++;
    return closes;
  }

  private nodeAt(step: string | number): Node {
    this.path.push(step);
    const node = this.node();
    this.path.pop();
    return node;
  }

  private node(): Node {
    const event = this.events[this.next++] as Exclude<Event, { type: typeof EVENT_ID.DOCUMENT | typeof EVENT_ID.POP }>;
    if (event.type === EVENT_ID.ALIAS) return this.alias(event);

    const anchor = event.anchorStart < 0 ? undefined : this.source.slice(event.anchorStart, event.anchorEnd);
    if (anchor !== undefined) this.anchors.set(anchor, undefined);
    const tag = event.tagStart < 0 ? undefined : this.source.slice(event.tagStart, event.tagEnd);
    if (tag && this.dialect === 'sparkyard' && !/^!(!(str|int|float|bool|null|map|seq))?$/.test(tag)) {
      this.reporter.refuse(
        event.tagStart,
        'A value starts with "!", which makes it a YAML tag',
        'Put the value in quotes.',
      );
    }

    if (event.type !== EVENT_ID.SCALAR) this.offset = event.start;
    const node =
      event.type === EVENT_ID.SCALAR
        ? this.scalar(event, tag)
        : event.type === EVENT_ID.SEQUENCE
          ? this.list()
          : this.map();
    if (anchor !== undefined) this.anchors.set(anchor, node);
    return node;
  }

  private scalar(event: ScalarEvent, tag: string | undefined): Node {
    // An empty value has no place of its own.
    if (event.valueStart >= 0) this.offset = event.valueStart;
    const text = getScalarValue(this.source, event);
    const isPlain = tag === undefined ? event.style === SCALAR_STYLE.PLAIN : /^!!(int|float|bool|null)$/.test(tag);
    const scalar = isPlain ? resolvePlain(text, this.dialect) : text;
    const isBare = isPlain && tag === undefined && text === '';
    return { offset: this.offset, weight: VALUE_WEIGHT + text.length, depth: 0, scalar, text, isBare };
  }

  private alias({ anchorStart, anchorEnd }: AliasEvent): Node {
    const name = this.source.slice(anchorStart, anchorEnd);
    const node = this.anchors.get(name);
    this.offset = anchorStart;
    if (!node) {
      const why = this.anchors.has(name) ? 'stands inside its own anchor' : 'has no anchor above it in this document';
      this.reporter.refuse(
        anchorStart,
        `An alias ${why}`,
        'Define the anchor first. Put text that starts with "*" in quotes.',
      );
    }
    if (this.path.length + node.depth > MAX_DEPTH) this.reporter.refuse(anchorStart, ...TOO_DEEP);
    this.expansion += node.weight;
    if (this.expansion > MAX_EXPANSION) {
      const problem = `Aliases expand to more than ${MAX_EXPANSION / 1024 / 1024} MiB`;
      this.reporter.refuse(anchorStart, problem, 'Use fewer aliases of aliases, or split the file.');
    }
    return { ...node, offset: anchorStart };
  }

  private list(): Node {
    const list = { offset: this.offset, weight: VALUE_WEIGHT, depth: 1, items: [] as Node[] };
    while (!this.closes()) {
      const node = this.nodeAt(list.items.length);
      list.items.push(node);
      grow(list, node);
    }
    return list;
  }

  private map(): Node {
    const map = { offset: this.offset, weight: VALUE_WEIGHT, depth: 1, entries: new Map<string, Node>() };
    // A key that came by `<<` may be written again.
    let merged: Set<Node> | undefined;
    let ownText = 0;
    while (!this.closes()) {
      const { style } = this.events[this.next] as ScalarEvent;
      const key = this.key();
      const offset = this.offset;
      if (key === '<<' && style === SCALAR_STYLE.PLAIN) {
        merged ??= new Set();
        this.merge(map, this.node(), offset, merged);
        continue;
      }
      const first = map.entries.get(key);
      if (first && !merged?.has(first)) this.reporter.repeated(offset, [...this.path, key], first.offset);
      const node = this.nodeAt(key);
      node.offset = offset;
      if (!first || !this.saysNothing(node)) put(map, key, node);
      // In JSON an entry has at least two quotes, a colon and a comma.
      if (!first) ownText += key.length + (node.text?.length ?? 0) + 4;
      if (map.entries.size > MANY_KEYS && ownText > MAX_STORED_KIB * 1024) {
        const problem = `A map is larger than the ${MAX_STORED_KIB.toLocaleString('en')} KiB that one object may hold`;
        this.reporter.refuse(map.offset, problem, MOVE_TO_S3);
      }
    }
    return map;
  }

  /** In our own files, a bare key does not hide what `<<` brings. */
  private saysNothing(node: Node): boolean {
    return this.dialect === 'sparkyard' && node.isBare === true;
  }

  private key(): string {
    const { offset, scalar, text } = this.node();
    if (text === undefined) {
      const fix = 'If this is a template, render it first. Put text that starts with "{" or "[" in quotes.';
      this.reporter.refuse(offset, 'A map or a list stands where a key belongs, as happens with {{ … }}', fix);
    }
    return this.dialect === 'kubectl' ? String(scalar) : text;
  }

  private merge(map: Node, from: Node, offset: number, merged: Set<Node>): void {
    if (this.saysNothing(from)) return;
    const sources = from.items ?? [from];
    // kubectl lets a merge overwrite the keys above it.
    const overwrites = this.dialect === 'kubectl';
    for (const { entries } of overwrites ? sources.toReversed() : sources) {
      if (!entries)
        this.reporter.refuse(offset, '"<<" merges something that is not a map', 'Give it the alias of a map.');
      for (const [key, child] of entries) {
        const present = map.entries!.get(key);
        if (!overwrites && present && !this.saysNothing(present)) continue;
        merged.add(child);
        put(map, key, child);
      }
    }
  }
}

function put(map: Node, key: string, child: Node): void {
  map.entries!.set(key, child);
  map.weight += key.length;
  grow(map, child);
}

function grow(parent: Node, child: Node): void {
  parent.weight += child.weight;
  parent.depth = Math.max(parent.depth, child.depth + 1);
}

/** Plain data in which nothing is shared, and `__proto__` is only a key. */
export function toValue({ entries, items, scalar }: Node): unknown {
  if (entries) return Object.fromEntries(Array.from(entries, ([key, node]) => [key, toValue(node)]));
  return items ? items.map(toValue) : scalar;
}
