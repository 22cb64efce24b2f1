import { z } from 'zod';
import { claimFields, dataKey, secretName, urlLike } from '../../schema/fields';

const pythonSchema = z
  .strictObject({
    index: urlLike(
      /^https?:\/\/[^\s/@?#]+(\/[^\s?#]*)?$/,
      'an http:// or https:// address with no user, password or query in it',
    )
      .optional()
      .describe('The package index, as pip takes it: its address usually ends in /simple.')
      .meta({ fallback: "the one that the image's pip asks" }),
    credentials: z
      .strictObject({
        secret: secretName.describe('A Secret with `username` and `password`, in each namespace whose jobs use `pip`.'),
      })
      .optional()
      .describe('The login for `index`. It is sent to no other host.')
      .meta({ fallback: 'no login' }),
    ca: z
      .strictObject({
        secret: secretName.describe('A Secret that exists in each namespace whose jobs use `pip`.'),
        key: dataKey.default('ca.crt').describe('Its entry with the PEM certificates.'),
      })
      .optional()
      .describe("A private CA of the index or the proxy, added to the image's roots."),
    cache: z
      .union([z.boolean(), z.strictObject(claimFields('10Gi'))])
      .optional()
      .describe('A claim in each namespace, on which each distinct set of packages is installed once.')
      .meta({ fallback: 'each pod installs its own' }),
  })
  .meta({ typeName: 'PythonProps' });

export const pythonKeys = {
  python: pythonSchema
    .optional()
    .describe("Where the packages of a job's `pip` come from, and where they are kept.")
    .meta({ fallback: 'each pod installs them from the public index' }),
};

export const pythonNamespaceKeys = {
  python: pythonSchema
    .optional()
    .describe("Where its jobs' packages come from and are kept, over the platform's `python`.")
    .meta({ fallback: "the platform's" }),
};

export type PythonConfig = z.output<typeof pythonSchema>;
