import type { Construct } from 'constructs';
import type { z } from 'zod';
import type { Problem } from '../../base/findings';
import type { Entry } from '../../constructs/declarations';
import {
  enter,
  joinNamespace,
  templateNames,
  type IJobNamespace,
  type TemplateReference,
} from '../../constructs/parts';
import { fieldsOf, parseDeferringProps, parseProps, refuseErrors } from '../../constructs/props';
import { jobName, jobSchema, streamSchema, templateName, templateSchema } from '../../features/jobs/props';

const SCHEMAS = { template: templateSchema, job: jobSchema, stream: streamSchema };

type DefinitionKind = keyof typeof SCHEMAS;
type DefinitionOf<Kind extends DefinitionKind> = z.output<(typeof SCHEMAS)[Kind]>;

interface DefinitionProps {
  readonly namespace: IJobNamespace;
  readonly name: string;
  readonly templates?: readonly TemplateReference[];
}

/** Writes a template, a job or a stream into the description, or throws all that is wrong with the form of its props. */
export function enterDefinition<Kind extends DefinitionKind>(
  construct: Construct,
  kind: Kind,
  given: DefinitionProps,
): Entry<DefinitionOf<Kind>> {
  const { namespace, name: writtenName, ...props } = fieldsOf(construct, given);
  const { declarations } = joinNamespace(construct, namespace);
  const name = parseProps(construct, kind === 'template' ? templateName : jobName, writtenName, ['name']);
  const written = props.templates
    ? { ...props, templates: templateNames(construct, namespace, props.templates) }
    : props;
  const { config, deferAt } = parseDeferringProps(construct, SCHEMAS[kind], written);

  const pathOf = (each: DefinitionKind): string[] => ['namespaces', namespace.name, `${each}s`, name];
  const nameTaken = (owner: string): Problem => ({
    path: ['name'],
    problem: `is "${name}", which ${owner} already has in namespace ${namespace.name}`,
    fix: 'Rename one of the two.',
  });
  // Jobs and streams become applications, so they share one set of names.
  const namesake = kind === 'template' ? undefined : declarations.partAt(pathOf(kind === 'job' ? 'stream' : 'job'));
  if (namesake) refuseErrors(construct, [nameTaken(namesake.node.path)]);
  const entry = enter(construct, pathOf(kind), config as DefinitionOf<Kind>, nameTaken);
  deferAt(entry.path);
  return entry;
}
