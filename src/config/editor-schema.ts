import { z } from 'zod';
import { mapValues } from '../base/data';
import { DEFINITION_SCHEMAS } from '../job/schema';
import type { JsonSchema } from '../spark/crd/json-schema';
import { importedSchemas } from '../schema/fields';
import { platformSchema } from '../platform/props';

type Loose = Record<string, unknown>;

const DEFINITION_KINDS = new Map(Object.entries(DEFINITION_SCHEMAS).map(([kind, schema]) => [schema, kind]));

/** The platform as JSON Schema. A job, stream or template is left as `{ $ref }`, and is in `DEFINITION_SCHEMAS`. */
export function platformJsonSchema(): JsonSchema {
  return z.toJSONSchema(platformSchema, {
    target: 'draft-7',
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      const { schema } = importedSchemas.get(zodSchema) ?? {};
      const kind = schema && DEFINITION_KINDS.get(schema);
      const { fallback } = jsonSchema;
      if (typeof fallback === 'string') jsonSchema.description += ` The default is ${fallback}.`;
      delete jsonSchema.fallback;
      delete jsonSchema.leftOut;
      if (schema) Object.assign(jsonSchema, kind ? { $ref: `#/definitions/${kind}` } : { ...schema, ...jsonSchema });
    },
  }) as JsonSchema;
}

/**
 * The schema of a platform file, for editors. It never refuses what the loader takes: an environment may supply
 * or remove any key, so none is required and each may be null, and text may be typed as a bare number.
 */
export function editorSchema(): object {
  const { properties = {} } = platformJsonSchema();
  const namespace = properties.namespaces!.additionalProperties as { properties: Record<string, JsonSchema> };
  for (const key of ['jobs', 'streams']) {
    const { description, ...byName } = namespace.properties[key]!;
    namespace.properties[key] = { description, anyOf: [byName, { type: 'string' }] };
  }

  const definitions = mapValues({ platform: { type: 'object', properties }, ...DEFINITION_SCHEMAS }, lenient);
  const shared = mapValues(properties, (_, key) => ({ $ref: `#/definitions/platform/properties/${key}` }));
  const environments = {
    description: 'Settings that differ. The chosen environment is merged over the rest.',
    type: ['object', 'null'],
    additionalProperties: { $ref: '#/definitions/platform' },
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'A Sparkyard platform',
    type: 'object',
    properties: { $schema: { type: 'string' }, ...shared, environments },
    additionalProperties: false,
    definitions: sharingFields(definitions),
  };
}

function lenient(schema: JsonSchema): Loose {
  const {
    type,
    properties,
    additionalProperties,
    items,
    anyOf,
    enum: choices,
    const: only,
    ...rest
  } = schema as JsonSchema & Loose;
  const { description, pattern, minimum, maximum, default: fallback, $ref } = rest;
  const values = choices ?? (only === undefined ? undefined : [only]);
  return {
    ...{ description, pattern, minimum, maximum, default: fallback, $ref },
    type: type && [...(type === 'string' ? [type, 'number', 'boolean'] : [type]), 'null'],
    enum: values && [...values, null],
    properties: properties && mapValues(properties, lenient),
    additionalProperties:
      typeof additionalProperties === 'object'
        ? lenient(additionalProperties)
        : (additionalProperties ?? (properties && false)),
    items: items && lenient(items),
    anyOf: anyOf?.map(lenient),
  };
}

/** Jobs, streams and servers have a template's fields, which are most of the schema's size. */
function sharingFields(definitions: Record<string, Loose>): Record<string, Loose> {
  const common = DEFINITION_SCHEMAS.template.properties!;
  const shared = (field: unknown, key: string): unknown =>
    key in common ? { $ref: `#/definitions/template/properties/${key}` } : field;
  const sharing = (kind: string): Loose => ({
    ...definitions[kind],
    properties: mapValues(definitions[kind]!.properties as Loose, shared),
  });
  return { ...definitions, job: sharing('job'), stream: sharing('stream'), server: sharing('server') };
}
