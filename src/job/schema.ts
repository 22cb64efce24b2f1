import { isRecord } from '../base/data';
import { under, type Problem } from '../base/findings';
import type { JsonSchema } from '../spark/crd/json-schema';
import { APPLICATION_SPEC_SCHEMA, SCHEDULED_SPEC_SCHEMA } from '../spark/crd/operator-schemas';
import { checkStructure } from '../spark/crd/structure';
import { isCode } from './code';
import { FIELDS_OF_A_RUN } from './definition';
import { checkRequirements } from './requirements';

export type DefinitionKind = 'template' | 'job' | 'stream' | 'server';

/** The key under which a namespace holds each kind. */
export const SECTIONS = { template: 'templates', job: 'jobs', stream: 'streams', server: 'connect' } as const;

export function kindIn(section: unknown): DefinitionKind | undefined {
  return (Object.keys(SECTIONS) as DefinitionKind[]).find((kind) => SECTIONS[kind] === section);
}

const text = (description: string): JsonSchema => ({ type: 'string', description });
const flag = (description: string): JsonSchema => ({ type: 'boolean', description });
const texts = (description: string): JsonSchema => ({ type: 'array', items: { type: 'string' }, description });
const textMap: JsonSchema = { type: 'object', additionalProperties: { type: 'string' } };

const { schedule: _cron, template: _template, ...scheduleFields } = SCHEDULED_SPEC_SCHEMA.properties!;

const scheduleObject: JsonSchema = {
  type: 'object',
  required: ['cron'],
  properties: {
    ...scheduleFields,
    cron: text('Five fields, or a descriptor such as @hourly.'),
    concurrencyPolicy: {
      ...text('What to do while the last run is still going. The default is Forbid.'),
      enum: ['Allow', 'Forbid', 'Replace'],
    },
  },
};

const templateFields = {
  ...APPLICATION_SPEC_SCHEMA.properties,
  metadata: {
    type: 'object',
    properties: { labels: textMap, annotations: textMap },
    description: 'Labels and annotations of the application.',
  },
  maven: texts('Coordinates to put on the class path, with their dependencies.'),
  pip: {
    anyOf: [{ type: 'array', items: { type: 'string' } }, { type: 'string' }],
    description: 'Python packages for driver and executors, or the path of a requirements file.',
  },
  spot: flag('Runs executors on spot nodes where there are some, and keeps the driver off them.'),
  priority: text("A WorkloadPriorityClass of Kueue. A run of higher priority leaves the namespace's queue first."),
} satisfies JsonSchema['properties'];

const serverFields = Object.fromEntries(
  Object.entries(templateFields).filter(([key]) => !FIELDS_OF_A_RUN.some((field) => field === key)),
);

const templates = texts('Templates of the namespace, lowest first. What stands here wins over all of them.');

/** The operator's schema, and the few keys that we add. Each is checked as a patch: only the merged job must be complete. */
export const DEFINITION_SCHEMAS: Readonly<Record<DefinitionKind, JsonSchema>> = {
  template: { type: 'object', properties: templateFields },
  job: {
    type: 'object',
    properties: {
      ...templateFields,
      templates,
      schedule: { anyOf: [{ type: 'string' }, scheduleObject], description: 'Runs the job at these times.' },
      runOnDeploy: flag('Runs the job when it is first deployed, and again whenever its spec changes.'),
    },
  },
  stream: {
    type: 'object',
    properties: {
      ...templateFields,
      templates,
      sink: text("Where the stream writes, as an s3a:// address or an Iceberg table's CATALOG.NAMESPACE.TABLE."),
      checkpoint: text(
        "Where it keeps its progress. The default is checkpoints/NAMESPACE/STREAM in the sink's bucket.",
      ),
      kafka: flag('Stages the Kafka connector that matches the Spark version.'),
    },
  },
  server: {
    type: 'object',
    properties: {
      ...serverFields,
      templates,
      expose: {
        type: 'object',
        description: 'Gives the server a Service, for pods that have its token. Without it only submitters reach it.',
        properties: {
          from: texts("The namespaces whose pods the server's NetworkPolicy lets in."),
          tokenSecret: text('A Secret of the namespace. Every client must send the value of its key `token`.'),
        },
      },
    },
  },
};

export function checkDefinition(kind: DefinitionKind, value: unknown): Problem[] {
  if (!isRecord(value)) {
    return [
      {
        path: [],
        problem: `is not a ${kind}: it holds no settings`,
        fix:
          kind === 'server'
            ? 'Give it keys, such as templates, or write {}.'
            : 'Give it keys, such as mainApplicationFile or templates.',
      },
    ];
  }
  // Nobody writes it, so it is in no schema.
  if (isCode(value.code)) return checkDefinition(kind, { ...value, code: undefined });
  if (kind !== 'job' || !isRecord(value.schedule))
    return [...checkStructure(value, DEFINITION_SCHEMAS[kind], { partial: true }), ...checkRequirements(value.pip)];
  const { schedule, ...rest } = value;
  return [
    ...checkDefinition(kind, rest),
    ...under(['schedule'], checkStructure(schedule, scheduleObject, { partial: true })),
  ];
}
