import { own, type Dictionary } from '../../base/data';
import type { Problem } from '../../base/findings';
import type { JobDefinition, StreamDefinition, TemplateDefinition } from '../../job/definition';
import type { PatchOperation } from '../../job/json-patch';
import { renderJob, renderStream, type Rendered } from '../../job/render';
import type { Description } from '../../planner/description';
import type { Plans } from '../../planner/feature';

/** The JSON patches of one job or stream. */
export interface Patches {
  /** Given to the job itself, so they hold for each form of it. */
  readonly ofJob?: readonly PatchOperation[];
  /** Given to its cdk8s object, which applies them itself. Submitted runs need them too. */
  readonly ofObject?: readonly PatchOperation[];
}

interface JobsNamespace {
  readonly buckets?: readonly unknown[];
  readonly templates?: Dictionary<TemplateDefinition>;
  readonly jobs?: Dictionary<JobDefinition>;
  readonly streams?: Dictionary<StreamDefinition>;
  /** By the name of the job or stream. */
  readonly patches?: Dictionary<Patches>;
}

export interface JobsDescription extends Description<JobsNamespace> {
  readonly templates?: Dictionary<TemplateDefinition>;
}

export interface JobAddress<Kind = 'job' | 'stream'> {
  readonly namespace: string;
  readonly kind: Kind;
  readonly name: string;
}

/** A job or a stream as it will run, with all its patches. */
export interface PlannedJob extends Rendered {
  /** What its cdk8s objects start from. */
  readonly objects: Pick<Rendered, 'application' | 'scheduled'>;
  readonly patches: readonly PatchOperation[];
}

export function planJob(
  { namespace, kind, name }: JobAddress,
  description: JobsDescription,
  planner: Plans,
): PlannedJob {
  const { jobs, streams, patches: all } = description.namespaces[namespace]!;
  const { context } = planner.namespace(namespace);
  const render = (patches: readonly PatchOperation[]): Rendered =>
    kind === 'job'
      ? renderJob(name, jobs![name]!, context, patches)
      : renderStream(name, streams![name]!, context, patches);

  const { ofJob = [], ofObject = [] } = own(all, name) ?? {};
  const objects = render(ofJob);
  if (ofObject.length === 0) return { ...objects, objects, patches: ofJob };

  const patches = [...ofJob, ...ofObject];
  const whole = render(patches);
  if (whole.problems.length === objects.problems.length) return { ...whole, objects, patches };
  // A patch of a schedule may rest on what only the schedule has.
  const notCarried: Problem = {
    rule: 'invalid-patch',
    severity: 'warning',
    path: [],
    problem: 'has a JSON patch on its object that does not fit a submitted run, so such runs go without',
    fix: `Give the patch to the ${kind}'s own addJsonPatch.`,
  };
  return { ...objects, objects, patches: ofJob, problems: [...objects.problems, notCarried] };
}
