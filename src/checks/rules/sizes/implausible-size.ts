import type { Container } from '../../../spark/application';
import { GIB, MIB, parseJvmSize, parseQuantity } from '../../../spark/memory';
import type { Job } from '../../../spark/model/job';
import type { Located } from '../../../spark/model/located';
import type { Pod } from '../../../spark/model/pod';
import type { Rule, Violation } from '../../rule';

const TIB = 1024 * GIB;

/** Settings, the unit of a bare number in them, and the bounds of what anybody means. */
const SIZES: readonly (readonly [key: RegExp, bareUnit: number, least: number, most: number])[] = [
  [/^spark\.(driver|executor)\.memory$/, NaN, 0, 500 * GIB],
  [
    /^spark\.((driver|executor)\.(memoryOverhead|minMemoryOverhead)|executor\.pyspark\.memory)$/,
    MIB,
    32 * MIB,
    250 * GIB,
  ],
  [/^spark\.memory\.offHeap\.size$/, 1, 32 * MIB, 500 * GIB],
  [/^spark\.driver\.maxResultSize$/, 1, 16 * MIB, 500 * GIB],
  [/^spark\.(sql\.)?files\.maxPartitionBytes$|\.advisoryPartitionSizeInBytes$/, 1, MIB / 2, 60 * GIB],
  [/^spark\.sql\.(adaptive\.)?autoBroadcastJoinThreshold$/, 1, 2048, 9 * GIB],
  [/^spark\.kryoserializer\.buffer\.max$/, MIB, MIB, Infinity],
];

export const implausibleSize: Rule = {
  id: 'implausible-size',
  severity: 'warning',
  why: 'A unit that is left out, or is the wrong one, gives a size that is legal and a thousand times off. To Kubernetes, `512m` of memory is half a byte.',
  connect: true,
  *check(job) {
    yield* inSettings(job);
    for (const pod of job.pods) yield* inPod(pod, job);
  },
};

function* inSettings({ conf }: Job): Generator<Violation> {
  for (const { key, value, path } of conf.all()) {
    const [, bareUnit, least = 0, most = Infinity] = SIZES.find(([pattern]) => pattern.test(key)) ?? [];
    // A bare heap has a finding of its own, and zero switches a limit off.
    const bytes = bareUnit === undefined ? undefined : parseJvmSize(value, bareUnit);
    if (bytes && (bytes < least || bytes >= most)) yield offBy(path, bytes, 'as in "512m" or "4g"');

    const cpus =
      /^spark\.(kubernetes\.)?(driver|executor)\.((request|limit)\.)?cores$/.test(key) && parseQuantity(value);
    const isOwnFinding = key.includes('.request.') && /^[1-9]\d*00$/.test(value);
    if (cpus && !isOwnFinding && !/[kMGTPEi]$/.test(value)) yield* cpuCount({ value: cpus, path });
  }
}

function* inPod(pod: Pod, { kind }: Job): Generator<Violation> {
  // Spark overwrites the sizes of its own container, except in a server.
  const own = kind === 'SparkConnect' && pod.role === 'driver' && pod.main ? [pod.main] : [];
  for (const container of [...own, ...pod.others]) yield* inContainer(container);
  for (const { value, path } of pod.volumes) {
    const limit = value.emptyDir?.sizeLimit;
    if (limit !== undefined) yield* quantity({ value: limit, path: [...path, 'emptyDir', 'sizeLimit'] });
  }
  const { memoryLimit = '' } = pod.spec;
  const limit = parseJvmSize(memoryLimit, 1) ?? parseQuantity(memoryLimit) ?? 0;
  if (limit >= TIB / 2) yield offBy(pod.at('memoryLimit'), limit, 'as in "4g"');
}

function* inContainer({ value: { resources }, path }: Located<Container>): Generator<Violation> {
  for (const bound of ['requests', 'limits'] as const) {
    for (const [name, value] of Object.entries(resources?.[bound] ?? {})) {
      const at = [...path, 'resources', bound, name];
      if (name === 'cpu' && (parseQuantity(value) ?? 0) >= 1)
        yield* cpuCount({ value: parseQuantity(value)!, path: at });
      if (name === 'memory') yield* quantity({ value, path: at }, 120 * GIB);
      if (name === 'ephemeral-storage') yield* quantity({ value, path: at });
    }
  }
}

function* quantity({ value, path }: Located<string | number>, most = 100 * TIB): Generator<Violation> {
  const bytes = parseQuantity(value);
  if (bytes && (bytes < MIB / 2 || bytes >= most)) yield offBy(path, bytes, 'as in 512Mi or 4Gi');
}

function* cpuCount({ value, path }: Located<number>): Generator<Violation> {
  if (value >= 100) {
    const fix = `For thousandths of a CPU, write "${value}m"; for a role, in coreRequest or coreLimit.`;
    yield { path, problem: `means ${value} whole CPUs`, fix };
  } else if (value < 0.01) {
    yield { path, problem: `means ${value} of a CPU`, fix: `For whole CPUs, write "${Math.round(value * 1000)}".` };
  }
}

function offBy(path: Violation['path'], bytes: number, example: string): Violation {
  const power = Math.min(Math.max(Math.floor(Math.log2(Math.abs(bytes)) / 10), 0), 4);
  const size = `${Number((bytes / 1024 ** power).toPrecision(3))} ${['bytes', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
  return { path, problem: `means ${size}, which is probably not what was meant`, fix: `Check its unit, ${example}.` };
}
