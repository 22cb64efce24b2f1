import { z } from 'zod';
import { HALVES } from '../base/manifest';
import { varsSchema } from '../features/jobs/props';
import type { Feature } from '../planner/feature';
import { versionSchema } from '../planner/versions';
import { dnsLabel } from '../schema/fields';
import { FEATURES } from './features';

type Level = 'keys' | 'namespaceKeys';
type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type KeysAt<At extends Level> = Intersection<Extract<(typeof FEATURES)[number], Record<At, unknown>>[At]>;

function keysOfFeatures<At extends Level>(level: At): KeysAt<At> {
  const shapes = FEATURES.map((feature: Feature) => feature[level]);
  return Object.assign({}, ...shapes) as KeysAt<At>;
}

export const namespaceSchema = z
  .strictObject({ ...keysOfFeatures('namespaceKeys') })
  .meta({ typeName: 'NamespaceProps' });

/** The platform, once its environment is merged in and its patterns are read. */
export const platformSchema = z
  .strictObject({
    version: versionSchema
      .optional()
      .describe('Which defaults jobs get. Raising it changes their specs.')
      .meta({ fallback: '1' }),
    name: dnsLabel(30).describe(
      'Labels what the platform owns, and starts the name of each cluster-scoped object but the CRDs.',
    ),
    context: z
      .string()
      .min(1)
      .optional()
      .describe('The only kube context to deploy to. It usually stands in an environment.')
      .meta({ fallback: 'any context' }),
    only: z
      .enum(HALVES)
      .optional()
      .describe('Takes just one half: the prerequisites, or the templates, jobs and streams.')
      .meta({ fallback: 'both halves' }),
    ...keysOfFeatures('keys'),
    namespaces: z
      .record(dnsLabel(), namespaceSchema)
      .default({})
      .describe('Where jobs run. The operator watches exactly these.'),
  })
  .meta({ typeName: 'SparkPlatformProps' });

/** The props of a `JobNamespace`, less those that are constructs. */
export const namespacePartSchema = z
  .strictObject({
    version: versionSchema
      .optional()
      .describe('Which defaults its jobs get. Raising it changes their specs.')
      .meta({ fallback: '1' }),
    name: dnsLabel().describe(
      'Its name in the cluster. Under a new name it is a new namespace, with none of the old runs.',
    ),
    vars: varsSchema.optional().describe('Text for `${vars.NAME}` in its jobs, streams and templates.'),
    ...namespaceSchema.omit({
      buckets: true,
      catalogs: true,
      history: true,
      templates: true,
      jobs: true,
      streams: true,
      connect: true,
      stardog: true,
    }).shape,
  })
  .meta({ typeName: 'JobNamespaceBaseProps' });

export type PlatformConfig = z.output<typeof platformSchema>;
export type NamespaceConfig = z.output<typeof namespaceSchema>;
