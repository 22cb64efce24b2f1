import { mapValues, type Dictionary } from '../../base/data';
import { MIB } from '../../spark/memory';
import type { Job } from '../../spark/model/job';
import { LOOPBACK, PINNED_PORTS } from '../../spark/ports';
import { CONNECT_PORT } from './names';
import { executorClaimsConf } from './volumes';

export const PATHS = {
  properties: '/opt/sparkyard/connect/spark.properties',
  executorTemplate: '/opt/sparkyard/connect/executor.json',
  /** Where prepare.sh puts the compiled guard. */
  classes: '/opt/sparkyard/connect/classes',
};

const GUARD_CLASS = 'ConnectGuard';

/** The executors' template holds these already, and Spark would add them a second time. */
const IN_THE_TEMPLATE = /^spark\.kubernetes\.executor\.(volumes|secrets|secretKeyRef)\./;

/** Spark 3 has neither a bind address nor a token, so a class of ours stands in for both. */
export function needsGuard({ sparkRelease }: Job): boolean {
  return sparkRelease < 4;
}

/** The settings of a server, which is a driver in client mode. Its pod adds its own name and address. */
export function connectConf(job: Job, isExposed: boolean): Dictionary {
  const { conf, metadata, executor } = job;
  const written = [...conf.all()].filter(({ key }) => !IN_THE_TEMPLATE.test(key));
  return {
    'spark.app.name': `connect-${metadata.name}`,
    ...mapValues(PINNED_PORTS, String),
    ...Object.fromEntries(written.map(({ key, value }) => [key, value])),
    ...executorClaimsConf(executor, conf),
    'spark.master': 'k8s://https://kubernetes.default.svc',
    'spark.kubernetes.namespace': metadata.namespace!,
    'spark.kubernetes.executor.container.image': executor.image!.value,
    'spark.kubernetes.executor.podTemplateFile': PATHS.executorTemplate,
    'spark.kubernetes.executor.podTemplateContainerName': executor.containerName,
    // Only in cluster mode does Spark learn that it runs Python, and size executors for that.
    'spark.kubernetes.resource.type': 'python',
    'spark.executor.memoryOverhead': `${executor.requests.overhead / MIB}m`,
    // The ports for executors are on the pod's own address, and would otherwise take anybody's requests.
    'spark.authenticate': 'true',
    'spark.connect.grpc.binding.port': String(CONNECT_PORT.number),
    ...(needsGuard(job) ? guardConf(job) : isExposed ? {} : { 'spark.connect.grpc.binding.address': LOOPBACK }),
  };
}

function guardConf({ conf }: Job): Dictionary {
  const joined = (key: string, separator: string, ours: string): Dictionary => ({
    [key]: [conf.get(key)?.value, ours].filter(Boolean).join(separator),
  });
  return {
    ...joined('spark.driver.extraClassPath', ':', PATHS.classes),
    // The last one is asked first.
    ...joined('spark.connect.grpc.interceptor.classes', ',', GUARD_CLASS),
  };
}
