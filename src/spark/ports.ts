/** Spark's usual ports. An executor's block manager listens on a random one, unless it is pinned. */
export const SPARK_PORTS = { driver: 7078, blockManager: 7079, ui: 4040 } as const;

/** The settings that decide where a job's pods listen for each other. */
export const PINNED_PORTS = {
  'spark.driver.port': SPARK_PORTS.driver,
  'spark.driver.blockManager.port': SPARK_PORTS.blockManager,
  'spark.blockManager.port': SPARK_PORTS.blockManager,
} as const;

/** A server that listens here is reached only from its own pod, and by a port-forward. */
export const LOOPBACK = '127.0.0.1';
