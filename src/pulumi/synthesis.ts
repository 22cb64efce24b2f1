import { isDeepStrictEqual } from 'node:util';
import * as pulumi from '@pulumi/pulumi';
import { isRecord, mapValues, valueAt } from '../base/data';
import { ConfigError } from '../base/errors';
import { toFinding, type Finding } from '../base/findings';
import { formatPath, type Path } from '../base/path';
import type { SparkPlatformProps } from '../../generated/props';
import { throwWithoutStackTrace } from './errors';
import { isPending, mapLeaves, settle, type PendingValue, type Settled } from './inputs';
import type { FileSource } from './platform-args';
import { draftOf, synthesiseSource, synthesiseUnchecked, type Synthesised } from './source';
import { marker, mustBePlain, StandIns } from './stand-ins';

type Select<T> = (synthesised: Synthesised) => T;

/** A platform whose props may hold outputs. */
export interface Synthesis {
  /** Says which objects there are. Stand-ins take the place of the outputs. */
  readonly outline: Synthesised;
  /** With the values of the outputs, and checked. Only in a preview can a stand-in remain. */
  readonly settled: Promise<Synthesised>;
  /** A part of `settled`. What an output decides in it depends on that output, and is unknown if that is. */
  input<T>(select: Select<T>): pulumi.Input<T>;
  /** Whether a part of `settled` is free of stand-ins. */
  isKnown(select: Select<unknown>): Promise<boolean>;
}

interface Found {
  readonly output: PendingValue;
  /** The first place that has it. */
  readonly path: Path;
}

/** The platform with one output changed. What differs in it is what that output decides, digests and ports included. */
interface Variant<T> {
  readonly output: PendingValue;
  readonly isKnown: boolean;
  readonly value: T;
}

const FEEDS_JOBS = /(^|\.)(vars|templates|jobs|streams|connect|stardog)\b/;

export function synthesisOf(source: object): Synthesis {
  const found: Found[] = [];
  const marked = mapLeaves(source, (leaf, path) => {
    if (!isPending(leaf)) return leaf;
    if (path[0] === 'file' || path[0] === 'app') throw new ConfigError([mustBePlain(path)]);
    if (!found.some(({ output }) => output === leaf)) found.push({ output: leaf, path });
    return marker(found.findIndex(({ output }) => output === leaf));
  }) as FileSource;
  if (found.length > 0) return new DeferredSynthesis(marked, found);

  const outline = synthesiseSource(source);
  return {
    outline,
    settled: Promise.resolve(outline),
    input: (select) => select(outline),
    isKnown: () => Promise.resolve(true),
  };
}

class DeferredSynthesis implements Synthesis {
  readonly outline: Synthesised;
  readonly settled: Promise<Synthesised>;
  private readonly draft: SparkPlatformProps;
  private readonly standIns: StandIns;
  private variants: readonly Variant<Synthesised>[] = [];

  constructor(
    private readonly marked: FileSource,
    private readonly found: readonly Found[],
  ) {
    this.draft = draftOf(marked);
    this.standIns = new StandIns(this.draft, found.length);
    this.outline = this.unchecked([]);
    this.settled = Promise.all(found.map(({ output }) => settle(output)))
      .then((answers) => this.withValues(this.textsOf(answers)))
      .catch(throwWithoutStackTrace);
  }

  async input<T>(select: Select<T>): Promise<T> {
    const value = select(await this.settled);
    const variants = this.variants.map((variant) => ({ ...variant, value: select(variant.value) }));
    return tracked(value, variants) as T;
  }

  async isKnown(select: Select<unknown>): Promise<boolean> {
    const value = select(await this.settled);
    return this.variants.every((variant) => variant.isKnown || isDeepStrictEqual(select(variant.value), value));
  }

  /** `undefined` for each that is not known. */
  private textsOf(answers: readonly Settled<unknown>[]): (string | undefined)[] {
    const errors = answers.flatMap((answer, index) => whyUnusable(answer, this.found[index]!.path) ?? []);
    if (errors.length > 0) throw new ConfigError(errors);
    return answers.map(({ value }) => value as string | undefined);
  }

  private withValues(values: readonly (string | undefined)[]): Synthesised {
    const settled = values.includes(undefined)
      ? { ...this.unchecked(values), warnings: this.likelyErrors(values).map(asDoubt) }
      : synthesiseSource(this.standIns.fill(this.marked, values));

    this.variants = this.found.map(({ output }, index) => ({
      output,
      isKnown: values[index] !== undefined,
      value: this.unchecked(values.with(index, this.standIns.otherThan(index))),
    }));
    const deciding = this.found.filter((_, index) => !haveSameObjects(settled, this.variants[index]!.value));
    if (deciding.length === 0 && haveSameObjects(settled, this.outline)) return settled;
    throw new ConfigError((deciding.length > 0 ? deciding : this.found).map(({ path }) => mustBePlain(path)));
  }

  private unchecked(values: readonly (string | undefined)[]): Synthesised {
    try {
      return synthesiseUnchecked(this.standIns.fill(this.draft, values));
    } catch (error) {
      const findings = error instanceof ConfigError ? error.findings : [];
      const references = this.found.filter((_, index) => findings.some((finding) => this.mentions(finding, index)));
      if (references.length > 0) throw new ConfigError(references.map(({ path }) => mustBePlain(path)));
      // These know their lines in a file.
      const located = this.likelyErrors(values);
      throw located.length > 0 ? new ConfigError(located) : error;
    }
  }

  /** What the checks find, less what may well be the fault of a stand-in. */
  private likelyErrors(values: readonly (string | undefined)[]): Finding[] {
    try {
      synthesiseSource(this.standIns.fill(this.marked, values));
      return [];
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      const unknown = [...this.found.keys()].filter((index) => values[index] === undefined);
      const areJobsOpen = unknown.some((index) => FEEDS_JOBS.test(formatPath(this.found[index]!.path)));
      return error.findings
        .filter((finding) => !unknown.some((index) => this.mentions(finding, index)))
        .filter(({ path, rule }) => rule === 'unknown-key' || !(areJobsOpen && FEEDS_JOBS.test(path)));
    }
  }

  private mentions({ problem }: Finding, index: number): boolean {
    return problem.includes(marker(index));
  }
}

function whyUnusable({ isKnown, isSecret, value }: Settled<unknown>, path: Path): Finding | undefined {
  if (isSecret) {
    return toFinding({
      rule: 'secret-output',
      path,
      problem: 'is a secret, and would be written in clear to a ConfigMap or a spec',
      fix: "Pass a bucket's credentials in `secrets`, and name them in `credentials.fromPulumi`. Put any other secret in a Kubernetes Secret, and name that in `env[].valueFrom.secretKeyRef`. If it is no secret, use pulumi.unsecret.",
    });
  }
  if (!isKnown || typeof value === 'string') return undefined;
  return toFinding({
    path,
    problem: 'is an output whose value is not text',
    fix: 'Make text of it with `apply`. In a list or a map, give each item as an output of its own.',
  });
}

function asDoubt(error: Finding): Finding {
  const problem = `${error.problem.replace(/\.$/, '')}. The update will fail, unless an output that is not known yet mends this`;
  return { ...error, severity: 'warning', problem };
}

function haveSameObjects(a: Synthesised, b: Synthesised): boolean {
  return a.byKey.size === b.byKey.size && [...a.byKey].every(([key, object]) => hasSameKeys(object, b.byKey.get(key)));
}

function hasSameKeys(a: unknown, b: unknown): boolean {
  const areAlike = (Array.isArray(a) && Array.isArray(b)) || (isRecord(a) && isRecord(b));
  return areAlike && isDeepStrictEqual(Object.keys(a).sort(), Object.keys(b).sort());
}

/** `value`, with an output in the place of each smallest part in which a variant differs. */
function tracked(value: unknown, variants: readonly Variant<unknown>[]): unknown {
  const differing = variants.filter((variant) => !isDeepStrictEqual(variant.value, value));
  if (differing.length === 0) return value;
  if (!differing.every((variant) => hasSameKeys(value, variant.value)))
    return pulumi.all(differing.map(({ output }) => output)).apply(() => value);

  const trackedAt = (item: unknown, step: string | number): unknown =>
    tracked(
      item,
      differing.map((variant) => ({ ...variant, value: valueAt(variant.value, [step]) })),
    );
  return Array.isArray(value) ? value.map(trackedAt) : mapValues(value as Record<string, unknown>, trackedAt);
}
