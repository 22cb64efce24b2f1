import { z } from 'zod';
import type { Problem } from '../../base/findings';
import type { JobDefinition, StreamDefinition, TemplateDefinition } from '../../job/definition';
import { checkDefinition, DEFINITION_SCHEMAS, type DefinitionKind } from '../../job/schema';
import { importedSchemas, objectName, report, scalarText, textLike } from '../../schema/fields';
import { withLocalFiles } from '../python/local-files';

export function definition<T>(
  kind: DefinitionKind,
  importedType: string,
  description: string,
  check: (value: T) => Iterable<Problem> = (value) => checkDefinition(kind, value),
): z.ZodType<T, T> {
  const type = z
    .custom<T>()
    .superRefine((value, context) => {
      // A program's paths start at its working folder. Those of a platform file have been read by now.
      const problems: Problem[] = [];
      context.value = withLocalFiles(value, problems);
      report(context, [...problems, ...check(context.value)]);
    })
    .meta({ description, importedType, deferred: { except: ['schedule', 'runOnDeploy', 'expose'] } });
  importedSchemas.add(type, { schema: DEFINITION_SCHEMAS[kind] });
  return type;
}

export const templateSchema = definition<TemplateDefinition>(
  'template',
  'TemplateDefinition',
  "Any part of the operator's spec.",
);
export const jobSchema = definition<JobDefinition>(
  'job',
  'JobDefinition',
  'A SparkApplication spec. The platform and templates fill in the rest.',
);
export const streamSchema = definition<StreamDefinition>(
  'stream',
  'StreamDefinition',
  'A job that runs until it is removed.',
);

export const jobName = textLike(
  /^[a-z]([-a-z0-9]{0,61}[a-z0-9])?$/,
  'a name of at most 63 lower-case letters, digits and inner hyphens that starts with a letter',
);
export const templateName = objectName.max(200);
const templatesSchema = z.record(templateName, templateSchema);

export const varsSchema = z
  .record(textLike(/^[A-Za-z_][\w-]*$/, 'a name of letters, digits, "_" and "-"'), scalarText)
  .meta({ deferred: { provisional: '' } });

export const jobKeys = {
  vars: varsSchema.optional().describe('Text for `${vars.NAME}` in jobs, streams and templates.'),
  templates: templatesSchema.optional().describe('Templates for every namespace.'),
};

export const jobNamespaceKeys = {
  templates: templatesSchema.optional().describe("Its own templates. One replaces the platform's of the same name."),
  jobs: z
    .record(jobName, jobSchema)
    .optional()
    .describe('Jobs by name. In a file it may be a pattern, such as jobs/*.yaml.'),
  streams: z
    .record(jobName, streamSchema)
    .optional()
    .describe('Streams by name. In a file it may be a pattern, such as streams/*.yaml.'),
};
