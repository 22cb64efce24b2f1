import { z } from 'zod';
import { dataKey, httpUrl, secretName, textLike, textMap } from '../../schema/fields';

const iceberg = z
  .union([
    z.strictObject({ rest: httpUrl.describe('The address of a REST catalog, without /v1.') }),
    z.strictObject({
      jdbc: textLike(
        /^jdbc:\w+(:\w+)*:\/\/[\w.:,[\]-]+([/;?]\S*)?$/,
        'the JDBC address of a server, such as jdbc:postgresql://db.example.com/catalog, with no login before the host',
      ).describe('The JDBC address of a database. The drivers of PostgreSQL and MariaDB come with it.'),
    }),
    z.strictObject({
      hive: textLike(
        /^thrift:\/\/[\w.-]+:\d{1,5}(,thrift:\/\/[\w.-]+:\d{1,5})*$/,
        'the address of a metastore, such as thrift://hive.example.com:9083',
      ).describe('The address of a Hive metastore, or several with commas between them.'),
    }),
    z.strictObject({
      glue: z.literal(true).describe("AWS Glue, in the region and with the credentials of the warehouse's bucket."),
    }),
  ])
  .meta({
    typeName: 'IcebergProps',
    leftOut: {
      hadoop:
        'Use rest, jdbc, hive or glue. A Hadoop catalog has no lock on an object store, so two jobs that write one table at once can lose commits.',
    },
  });

/** The parts of a login. `what` holds each of them. */
function loginParts(name: z.ZodString, what: string) {
  return z.strictObject({
    username: name.optional().describe(`For JDBC: the ${what} with the user.`),
    password: name.optional().describe(`For JDBC: the ${what} with the password.`),
    token: name.optional().describe(`For REST: the ${what} with a bearer token.`),
    credential: name.optional().describe(`For REST: the ${what} with an OAuth client, as \`ID:SECRET\`.`),
  });
}

const credentials = z
  .union([
    z.strictObject({
      secret: secretName.describe('A Secret that exists in each namespace that uses the catalog.'),
      keys: loginParts(dataKey, 'entry')
        .optional()
        .describe('Its entries.')
        .meta({ fallback: '`username` and `password` for JDBC, and `token` for REST' }),
    }),
    z.strictObject({
      fromEnv: loginParts(textLike(/^[A-Za-z_]\w*$/, 'the name of an environment variable'), 'variable').describe(
        'Environment variables, from which `deploy` or Pulumi creates the Secrets.',
      ),
    }),
    z.strictObject({
      fromPulumi: loginParts(textLike(/^[\w.:-]+$/, 'the name of a Pulumi setting'), 'setting').describe(
        "Settings of the stack, or entries of `Platform`'s `secrets`, from which Pulumi creates the Secrets.",
      ),
    }),
  ])
  .meta({ typeName: 'CatalogCredentialsProps' });

export const catalogSchema = z
  .strictObject({
    iceberg: iceberg.optional().describe('An Iceberg catalog, which SQL knows by its name.'),
    delta: z.literal(true).optional().describe("Delta Lake, in Spark's own catalog."),
    warehouse: z
      .string()
      .min(1)
      .optional()
      .describe(
        'Where new tables go, such as `${buckets.lake}/warehouse`. Who gets the catalog gets that bucket. A REST catalog may take a name.',
      )
      .meta({ fallback: 'none, which only REST and Delta allow' }),
    credentials: credentials
      .optional()
      .describe('The login of a JDBC or REST catalog. No password or token is ever written here.')
      .meta({ fallback: 'no login' }),
    options: textMap
      .optional()
      .describe('Further options of an Iceberg catalog, named without `spark.sql.catalog.NAME.`, such as `scope`.'),
  })
  .meta({ typeName: 'CatalogOptions' });

export const catalogName = textLike(
  /^[a-z][a-z0-9_]{0,38}[a-z0-9]$|^[a-z]$/,
  'a name for SQL: at most 40 lower-case letters, digits and inner underscores, with a letter first',
);

export const catalogKeys = {
  catalogs: z.record(catalogName, catalogSchema).optional().describe('Iceberg catalogs and Delta Lake, by name.'),
};

export const catalogNamespaceKeys = {
  catalogs: z
    .array(z.string())
    .optional()
    .describe(
      'Names of `catalogs`. Its jobs get their jars, settings and logins, and the buckets of their warehouses.',
    ),
};

/** The props of a `TableCatalog`. */
export const catalogPartSchema = z
  .strictObject({ name: catalogName.describe('What SQL calls it.'), ...catalogSchema.shape })
  .meta({ typeName: 'TableCatalogProps' });

export type CatalogConfig = z.output<typeof catalogSchema>;
