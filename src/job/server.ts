import type { SparkApplicationSpec } from '../spark/application';
import type { Conf } from '../spark/model/conf';
import { jobOf } from '../spark/model/job';
import { connectServerJar } from '../spark/versions';
import { FIELDS_OF_A_RUN, type TemplateDefinition } from './definition';
import { rollingEventLog } from './event-log';
import { stackJobs, withoutNulls } from './merge';
import type { NamespaceSettings } from './settings';

const ALLOCATION = 'spark.dynamicAllocation';

/**
 * Makes a Spark Connect server of merged layers, whose templates may have been written for jobs. `own` is the highest
 * layer, which alone may keep executors while the server is idle.
 */
export function asServer(
  merged: TemplateDefinition,
  own: TemplateDefinition,
  settings: NamespaceSettings,
): TemplateDefinition {
  const fields = Object.entries(merged).filter(([key]) => !FIELDS_OF_A_RUN.some((field) => field === key));
  // Its fields are read only where it is on.
  const conf = confOf({ ...merged, dynamicAllocation: { ...merged.dynamicAllocation, enabled: true } });
  const version = merged.sparkVersion ?? settings.spark.version;
  const unlessSet = Object.entries({
    ...rollingEventLog(settings.eventLog),
    // Spark keeps an executor with shuffle files or cached data for ever.
    [`${ALLOCATION}.shuffleTracking.timeout`]: '5min',
    [`${ALLOCATION}.cachedExecutorIdleTimeout`]: '30min',
    // Failures would add up over weeks, until the server gives up.
    ...(!version.startsWith('3.4.') && { 'spark.executor.failuresValidityInterval': '1h' }),
  }).filter(([key]) => !conf.get(key));

  return stackJobs<TemplateDefinition>([
    { sparkConf: Object.fromEntries(unlessSet) },
    Object.fromEntries(fields),
    confOf(own).isOff(`${ALLOCATION}.enabled`) || own.dynamicAllocation?.enabled === false
      ? { dynamicAllocation: { enabled: false } }
      : executorsOnDemand(merged, own),
    // As Python, it gets the memory overhead that its clients' functions need.
    { type: 'Python', mainApplicationFile: '' },
    Number.parseInt(version, 10) < 4 ? { maven: [connectServerJar(version)] } : {},
  ]);
}

/** A fixed number of executors becomes the most that it takes. */
function executorsOnDemand(merged: TemplateDefinition, own: TemplateDefinition): TemplateDefinition {
  const count = (definition: TemplateDefinition, bound: 'min' | 'initial' | 'max'): number | undefined =>
    definition.dynamicAllocation?.[`${bound}Executors`] ??
    confOf(definition).number(`${ALLOCATION}.${bound}Executors`)?.value;
  const minExecutors = count(own, 'min') ?? 0;
  const instances = confOf(merged).number('spark.executor.instances')?.value ?? 0;
  const replaced = ['enabled', 'minExecutors', 'initialExecutors', 'maxExecutors'].map((key) => `${ALLOCATION}.${key}`);
  return {
    dynamicAllocation: {
      enabled: true,
      minExecutors,
      initialExecutors: count(own, 'initial') ?? null,
      maxExecutors:
        count(own, 'max') ?? own.executor?.instances ?? count(merged, 'max') ?? Math.max(instances, minExecutors, 1),
    },
    executor: { instances: null },
    sparkConf: Object.fromEntries(['spark.executor.instances', ...replaced].map((key) => [key, null])),
  };
}

function confOf(definition: TemplateDefinition): Conf {
  return jobOf(withoutNulls(definition) as Partial<SparkApplicationSpec>).conf;
}
