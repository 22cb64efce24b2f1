import { valueAt } from '../../../base/data';
import { ANNOTATION, type KubeObject } from '../../../base/manifest';
import type { SparkApplicationSpec } from '../../../spark/application';
import { isWithin } from '../../../spark/model/address';
import { catalogsOf, DELTA, EXTENSIONS_KEY } from '../../../spark/model/catalogs';
import { jobOf, type Job } from '../../../spark/model/job';
import type { Located } from '../../../spark/model/located';
import { textAt, type Surroundings } from '../../../spark/model/surroundings';
import type { Rule } from '../../rule';
import { WAIVER } from '../../waivers';

const ID = 'concurrent-writers';

export const ONE_DELTA_WRITER = 'Two drivers that write one Delta table on S3 at once can lose commits';

const HAZARDS = {
  hadoop: {
    why: "Iceberg's Hadoop catalog has no lock on an object store, so two drivers that write one table at once can lose commits",
    fix: 'Use a REST, JDBC, Hive or Glue catalog.',
  },
  delta: {
    why: ONE_DELTA_WRITER,
    fix: 'Let one job at a time write each table, or set spark.delta.logStore.s3a.impl to io.delta.storage.S3DynamoDBLogStore in all of them.',
  },
};

/** Where a rename or a new file cannot be made to fail if the name is taken. */
const WITHOUT_ATOMIC_RENAME = /^(s3[an]?|gs|oss|wasbs?):\/\//;
const WRITES = /(out(put)?|sink|target|dest(ination)?|write)\b/i;
const READS = /(\bin|input|source|src|from|read|checkpoint)\b/i;

/** A folder whose tables take only one writer at a time. */
interface UnsafePlace extends Located {
  readonly hazard: keyof typeof HAZARDS;
  /** The job takes a lock there, which protects only if every writer does. */
  readonly isLocked: boolean;
}

interface Writer {
  readonly metadata: KubeObject['metadata'];
  readonly places: readonly UnsafePlace[];
}

const writersBySurroundings = new WeakMap<Surroundings, readonly Writer[]>();

export const concurrentWriters: Rule = {
  id: ID,
  severity: 'warning',
  why: "Iceberg's Hadoop catalog on an object store, and Delta on S3, cannot keep two drivers from committing the same version. One of them is then lost, with no error.",
  connect: true,
  *check(job) {
    for (const place of unsafePlacesOf(job, job.metadata.annotations?.[ANNOTATION.sink])) {
      const { why, fix } = HAZARDS[place.hazard];
      const other = otherWriterOf(place, job);
      if (other) {
        const problem = `names ${place.value}, as ${other.metadata.name} does. ${why}`;
        yield { path: place.path, problem, fix: `${fix} If one of them only reads, waive this there.` };
      } else if (job.schedule?.concurrencyPolicy === 'Allow' && !place.isLocked) {
        const problem = `is Allow, so several runs may use ${place.value}. ${why}`;
        yield { path: ['spec', 'concurrencyPolicy'], problem, fix: 'Set it to Forbid.' };
      }
    }
  },
};

function otherWriterOf(ours: UnsafePlace, { metadata, surroundings }: Job): Writer | undefined {
  const isItself = ({ name, namespace = metadata.namespace }: Writer['metadata']): boolean =>
    name === metadata.name && namespace === (metadata.namespace ?? namespace);
  const clashes = ({ value, hazard, isLocked }: UnsafePlace): boolean =>
    value === ours.value && hazard === ours.hazard && !(isLocked && ours.isLocked);
  return writersIn(surroundings).find((writer) => !isItself(writer.metadata) && writer.places.some(clashes));
}

function writersIn(surroundings: Surroundings): readonly Writer[] {
  if (!writersBySurroundings.has(surroundings)) {
    const writerOf = (object: KubeObject, ...path: string[]): Writer => {
      const annotation = (key: string): string | undefined => textAt(object, 'metadata', 'annotations', key);
      if (annotation(WAIVER + ID)) return { metadata: object.metadata, places: [] };
      const spec = Object(valueAt(object, path)) as Partial<SparkApplicationSpec>;
      const { sparkConf, arguments: args } = spec;
      const sink = annotation(ANNOTATION.sink);
      return { metadata: object.metadata, places: unsafePlacesOf(jobOf({ sparkConf, arguments: args }), sink) };
    };
    writersBySurroundings.set(surroundings, [
      ...surroundings.all('SparkApplication').map((object) => writerOf(object, 'spec')),
      ...surroundings.all('ScheduledSparkApplication').map((object) => writerOf(object, 'spec', 'template')),
      ...surroundings.all('SparkConnect').map((object) => writerOf(object, 'spec')),
    ]);
  }
  return writersBySurroundings.get(surroundings)!;
}

function unsafePlacesOf(job: Job, sink: string | undefined): UnsafePlace[] {
  const warehouses = catalogsOf(job.conf).flatMap((catalog): UnsafePlace[] => {
    const warehouse = catalog.type === 'hadoop' ? catalog.option('warehouse') : undefined;
    if (!warehouse || !WITHOUT_ATOMIC_RENAME.test(warehouse.value)) return [];
    const isLocked = catalog.option('lock-impl') !== undefined;
    return [{ value: folderOf(warehouse.value), path: warehouse.path, hazard: 'hadoop', isLocked }];
  });
  const isLocked = job.conf.written.some(({ key, value }) => /logStore/i.test(key) && !value.includes('SingleDriver'));
  const tables = deltaTablesOf(job, sink).map((table): UnsafePlace => ({ ...table, hazard: 'delta', isLocked }));
  const places = [...warehouses, ...tables];
  return places.filter((place, index) => places.findIndex(({ value }) => value === place.value) === index);
}

/** A stream's sink, and the arguments that are called outputs, or lie in the warehouse and are not called inputs. */
function deltaTablesOf({ conf, args }: Job, sink: string | undefined): Located[] {
  if (!conf.get(EXTENSIONS_KEY)?.value.includes(DELTA.extension)) return [];
  const warehouse = folderOf(conf.get('spark.sql.warehouse.dir')?.value ?? '');
  const inArguments = args.flatMap(({ value, path }, index) => {
    const [, ownFlag, address] = /^(?:([\w.-]+)=)?(s3[an]?:\/\/.+)/.exec(value) ?? [];
    if (!address) return [];
    const flag = (ownFlag ?? /^-[\w.-]+$/.exec(args[index - 1]?.value ?? '')?.[0] ?? '').replaceAll('_', '-');
    const folder = folderOf(address);
    const mayWrite = WRITES.test(flag) || (isWithin(folder, warehouse) && !READS.test(flag));
    return mayWrite ? { value: folder, path } : [];
  });
  const sinks = sink?.startsWith('s3a://') ? [{ value: sink, path: ['metadata', 'annotations', ANNOTATION.sink] }] : [];
  return [...inArguments, ...sinks];
}

function folderOf(address: string): string {
  return address.replace(/^s3n?:/, 's3a:').replace(/\/+$/, '');
}
