import type { Severity } from '../base/findings';
import type { Path } from '../base/path';
import type { Job } from '../spark/model/job';

/** What docs/reference/rules.md says of a kind of mistake. */
export interface RuleInfo {
  /** Never changes: waivers and pipelines name it. */
  readonly id: string;
  /** `error`: it cannot work, or is certainly ignored. `warning`: it probably hurts. */
  readonly severity: Severity;
  readonly why: string;
}

export interface Violation {
  /** From the object's root. */
  readonly path: Path;
  readonly problem: string;
  readonly fix: string;
  /** The outcome is not certain in this case, so even an error rule only warns. */
  readonly unsure?: boolean;
}

export interface Rule extends RuleInfo {
  /** It also holds for a SparkConnect, whose server stands for the driver. */
  readonly connect?: true;
  /** Its errors harm only a job that uses the setting. A platform's template may give it to jobs that do not. */
  readonly failsOnUse?: true;
  check(job: Job): Iterable<Violation>;
}

/** A value for which the API server will not make the pod. */
export function refused(path: Path, why: string, fix: string): Violation {
  return { path, problem: `${why}, so the pod is refused`, fix };
}
