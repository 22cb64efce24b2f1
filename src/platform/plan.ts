import { mapValues, type Dictionary } from '../base/data';
import type { Problem } from '../base/findings';
import type { PlannedBucket } from '../features/buckets/access';
import { bucketsGrantedTo, planBuckets } from '../features/buckets/plan';
import { planConnect } from '../features/connect/plan';
import { serverOf } from '../features/history/plan';
import { planJobs, type NamespaceJobs } from '../features/jobs/plan';
import type { PlannedJob } from '../features/jobs/render';
import { planBounds, type Bound } from '../features/queue/plan';
import { planStardog } from '../features/stardog/plan';
import type { StardogPlan } from '../features/stardog/template';
import type { JobContext } from '../job/settings';
import { namespaceOf } from '../planner/description';
import { Planner } from '../planner/planner';
import { FEATURES } from './features';
import type { NamespaceConfig, PlatformConfig } from './props';

export interface NamespacePlan extends NamespaceJobs {
  /** With the defaults of its version. */
  readonly config: NamespaceConfig;
  readonly context: JobContext;
  /** Those whose keys it holds, by key. */
  readonly buckets: Dictionary<PlannedBucket>;
  /** Its Spark Connect servers, by name. */
  readonly connect: Dictionary<PlannedJob>;
  readonly stardog?: StardogPlan;
  readonly bound?: Bound;
}

/** A platform with every reference followed and every job rendered, as the commands read it. */
export interface Plan {
  readonly config: PlatformConfig;
  readonly planner: Planner<PlatformConfig>;
  readonly buckets: Dictionary<PlannedBucket>;
  readonly namespaces: Dictionary<NamespacePlan>;
  /** Errors and warnings. Paths start at the platform. */
  readonly problems: readonly Problem[];
}

export function planPlatform(config: PlatformConfig): Plan {
  const planner = new Planner<PlatformConfig>(config, FEATURES);
  const problems = planner.problems();
  if (planner.isOversized) return { config, planner, buckets: {}, namespaces: {}, problems };

  const namespaces = mapValues(config.namespaces, (_, name): NamespacePlan => {
    const held = [...bucketsGrantedTo(name, config, planner), serverOf(name, config, planner)?.bucket];
    return {
      config: namespaceOf(config, name),
      context: planner.namespace(name).context,
      buckets: Object.fromEntries(held.flatMap((bucket) => (bucket ? [[bucket.access.key, bucket]] : []))),
      ...planner.of(planJobs)[name]!,
      connect: planner.of(planConnect)[name]!,
      stardog: planner.of(planStardog).get(name),
      bound: planner.of(planBounds).get(name),
    };
  });
  return { config, planner, buckets: planner.of(planBuckets), namespaces, problems };
}
