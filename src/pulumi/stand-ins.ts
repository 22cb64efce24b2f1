import { ConfigError } from '../base/errors';
import { toFinding, type Finding } from '../base/findings';
import { formatPath, startsWith, type Path } from '../base/path';
import { PlainData } from '../constructs/plain-data';
import { platformSchema } from '../platform/props';
import { mapLeaves } from './inputs';

/** Makes a different value of one form for each number. */
type Form = (serial: number) => string;

/** It passes for a name of any kind, and for free text. */
export const marker: Form = (serial) => `output${serial}of0pulumi`;

/** An output gets the first of these that the schema takes in its place. */
const FORMS: readonly Form[] = [
  marker,
  (serial) => `https://${marker(serial)}.invalid:${10_000 + serial}`,
  (serial) => `http://${marker(serial)}.invalid:${10_000 + serial}`,
  (serial) => `${marker(serial)}.invalid`,
  (serial) => `arn:aws:iam::000000000000:role/${marker(serial)}`,
  (serial) => `s3a://${marker(serial)}/${marker(serial)}.jar`,
  (serial) => `/${marker(serial)}`,
  (serial) => `${marker(serial)}.jar`,
  (serial) => `invalid:${marker(serial)}:1`,
  (serial) => String(serial).padStart(64, 'f'),
  (serial) => `${serial + 1}Gi`,
  (serial) => `${serial + 10}m`,
  (serial) => `jdbc:postgresql://${marker(serial)}.invalid:${10_000 + serial}/${marker(serial)}`,
  (serial) => `thrift://${marker(serial)}.invalid:${10_000 + serial}`,
  (serial) => `2001:db8:${serial.toString(16)}::/48`,
];

/** These name what is read while the program runs: a file, variables or settings. */
const READ_AT_ONCE = /(^|\.)(ca\.file|credentials\.from(Env|Pulumi)\.\w+)$/;

export function mustBePlain(path: Path): Finding {
  return toFinding({
    rule: 'must-be-plain',
    path,
    problem: 'is an output, but it decides which objects exist, or is not free text',
    fix: 'Give it a plain value. A preview lists every object before outputs are known, so only text inside an object can be one.',
  });
}

/** Values that take the place of outputs, so that a platform can be synthesised before they are known. */
export class StandIns {
  private readonly formIndexes: number[];
  private readonly indexByMarker: ReadonlyMap<unknown, number>;

  /**
   * @param props with `marker(index)` in the place of each of `count` outputs
   * @throws ConfigError for each output in a place that takes no stand-in
   */
  constructor(
    props: unknown,
    private readonly count: number,
  ) {
    this.formIndexes = Array.from({ length: count }, () => 0);
    this.indexByMarker = new Map(this.formIndexes.map((_, index) => [marker(index), index]));
    this.chooseForms(props);
  }

  of(index: number): string {
    return FORMS[this.formIndexes[index]!]!(index);
  }

  /** Of the same form, and different in every part. */
  otherThan(index: number): string {
    return FORMS[this.formIndexes[index]!]!(index + this.count);
  }

  /** Replaces each marker by its output's value, or else by its stand-in. */
  fill<T>(marked: T, values: readonly (string | undefined)[] = []): T {
    return mapLeaves(marked, (leaf) => {
      const index = this.indexByMarker.get(leaf);
      return index === undefined ? leaf : (values[index] ?? this.of(index));
    }) as T;
  }

  private chooseForms(props: unknown): void {
    const places: { readonly path: Path; readonly index: number }[] = [];
    mapLeaves(props, (leaf, path) => {
      const index = this.indexByMarker.get(leaf);
      if (index !== undefined) places.push({ path, index });
    });

    let refused = places.filter(({ path }) => READ_AT_ONCE.test(formatPath(path)));
    while (refused.length === 0) {
      const all = new PlainData(platformSchema, false).parse(this.fill(props)).problems;
      const problems = all.filter(({ rule }) => rule !== 'unknown-key');
      const unfit = places.filter(({ path }) => problems.some((problem) => startsWith(problem.path, path)));
      if (unfit.length === 0) return;
      refused = unfit.filter(({ index }) => this.formIndexes[index] === FORMS.length - 1);
      for (const index of new Set(unfit.map(({ index }) => index))) this.formIndexes[index]!++;
    }
    throw new ConfigError(refused.map(({ path }) => mustBePlain(path)));
  }
}
