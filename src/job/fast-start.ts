import type { SparkApplicationSpec } from '../spark/application';
import { jobOf, type Job } from '../spark/model/job';

/** A JVM reaches about this threshold anyway while it loads Spark's classes, by way of several full collections. */
const JAVA_OPTIONS = '-XX:MetaspaceSize=96m';

/** Spark plans for the cores that have registered, and never for fewer than this. */
const LEAST_PARALLELISM = 2;

/** A spec that reaches its first task sooner, and runs as before from then on. What the job sets itself stays. */
export function withFastStart(spec: SparkApplicationSpec): SparkApplicationSpec {
  const conf = {
    'spark.driver.defaultJavaOptions': JAVA_OPTIONS,
    'spark.executor.defaultJavaOptions': JAVA_OPTIONS,
    ...(waitsInVain(jobOf(spec)) && { 'spark.scheduler.minRegisteredResourcesRatio': '0' }),
  };
  return { ...spec, sparkConf: { ...conf, ...spec.sparkConf } };
}

/** A driver waits for its executors before it runs the program. Without that, a larger job would plan too few tasks. */
function waitsInVain({ conf, executors }: Job): boolean {
  const cores = executors.atStart * (conf.number('spark.executor.cores')?.value ?? 1);
  return cores <= LEAST_PARALLELISM && !conf.get('spark.scheduler.maxRegisteredResourcesWaitingTime');
}
