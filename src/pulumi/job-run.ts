import * as pulumi from '@pulumi/pulumi';
import { canonicalJson, type Dictionary } from '../base/data';
import { ConfigError } from '../base/errors';
import { toFinding, under, type Problem } from '../base/findings';
import { withLocalFiles } from '../features/python/local-files';
import type { JobDefinition } from '../job/definition';
import type { Limits } from '../runtime';
import { connectionOf, type ClusterArgs, type ConnectionArgs } from './connection';
import type { Platform } from './platform';
import type * as Work from './run-job';

export interface JobRunArgs extends ConnectionArgs, Limits {
  /**
   * The run waits for this platform, and reaches the cluster as it does, in a context that its file pins too.
   *
   * @default - the run waits for none
   */
  readonly platform?: Platform;
  /** The job namespace in which it runs. */
  readonly namespace: pulumi.Input<string>;
  /** A job of the namespace, or a definition. An edit of a job that is only named here does not run it again. */
  readonly job: pulumi.Input<string | JobDefinition>;
  /**
   * Replace the job's own, and reach the program exactly.
   *
   * @default - the job's own
   */
  readonly arguments?: pulumi.Input<pulumi.Input<string>[]>;
  /**
   * Merged after the job's own templates.
   *
   * @default - none
   */
  readonly templates?: pulumi.Input<pulumi.Input<string>[]>;
  /**
   * Wins over the job's own `sparkConf`.
   *
   * @default - none
   */
  readonly sparkConf?: pulumi.Input<Dictionary<pulumi.Input<string>>>;
  /**
   * Any values whose change should run the job again, such as the checksum of its jar.
   *
   * @default - none
   */
  readonly triggers?: pulumi.Input<unknown[]>;
}

/**
 * Runs a job during `pulumi up`, and fails the update with the diagnosis unless it completes. It runs again only when
 * what it submits, its triggers or its context change. Removing it deletes nothing: the run expires by itself.
 */
export class JobRun extends pulumi.ComponentResource {
  /** The name of the SparkApplication. */
  readonly runName: pulumi.Output<string>;
  /** By which the history server knows it. */
  readonly sparkApplicationId: pulumi.Output<string>;

  constructor(
    name: string,
    args: Omit<JobRunArgs, 'kubeconfig'> & ClusterArgs,
    opts?: pulumi.ComponentResourceOptions,
  ) {
    super('sparkyard:index:JobRun', name, {}, opts);
    const { platform, namespace, job, templates, sparkConf, triggers } = args;
    const { reconcileTimeoutSeconds, unknownGraceSeconds, startTimeoutSeconds, timeoutSeconds } = args;
    // The context of a provider that the platform was given belongs to that provider's kubeconfig.
    const inherited = platform?.providers.isGiven && args.kubeconfig ? undefined : platform?.providers.connection;
    const { kubeconfig, context } = connectionOf({
      kubeconfig: args.kubeconfig ?? inherited?.kubeconfig,
      context: args.context ?? inherited?.context,
    });
    // As text, since Pulumi would drop the nulls by which a job removes a template's value.
    const submitted: pulumi.Inputs = {
      name,
      context,
      namespace,
      job: pulumi.output(job).apply(readLocalFiles),
      arguments: args.arguments,
      templates,
      sparkConf,
      triggers,
    };
    const request = pulumi.all(submitted).apply((value) => canonicalJson(value));
    const limits = { reconcileTimeoutSeconds, unknownGraceSeconds, startTimeoutSeconds, timeoutSeconds };
    const props = { urn: this.urn, request, kubeconfig, limits: JSON.stringify(limits, infinityAsText) };

    const provider = new DynamicProvider(name, { parent: this });
    const submission = new Submission(name, props, { parent: this, provider, dependsOn: platform });
    this.runName = submission.runName;
    this.sparkApplicationId = submission.sparkApplicationId;
    this.registerOutputs({ runName: this.runName, sparkApplicationId: this.sparkApplicationId });
  }
}

/** The code is then part of what is submitted, so an edit of it runs the job again. */
function readLocalFiles(job: unknown): unknown {
  const problems: Problem[] = [];
  const read = withLocalFiles(job, problems);
  if (problems.length > 0) throw new ConfigError(under(['job'], problems).map((problem) => toFinding(problem)));
  return read;
}

function infinityAsText(_key: string, value: unknown): unknown {
  return value === Infinity ? 'Infinity' : value;
}

/** The default one would copy every setting of the stack into the state, and a kubeconfig may be among them. */
class DynamicProvider extends pulumi.ProviderResource {
  constructor(name: string, opts: pulumi.ResourceOptions) {
    super('pulumi-nodejs', name, {}, opts);
  }
}

class Submission extends pulumi.dynamic.Resource {
  declare readonly runName: pulumi.Output<string>;
  declare readonly sparkApplicationId: pulumi.Output<string>;

  constructor(name: string, props: pulumi.Inputs, opts: pulumi.CustomResourceOptions) {
    const outputs = { runName: undefined, sparkApplicationId: undefined };
    super(providerFrom(require.resolve('./run-job')), name, { ...props, ...outputs }, opts, 'sparkyard', 'Submission');
  }
}

/** Pulumi stores these functions in the state, with all that they refer to. So they refer to nothing but a path. */
function providerFrom(work: string): pulumi.dynamic.ResourceProvider<Work.Inputs, Work.Outputs> {
  return {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    create: (inputs) => (require(work) as typeof Work).runJob(inputs),
    diff: (_id, olds, news) => {
      const changes = olds.request !== news.request;
      return Promise.resolve({ changes, replaces: changes ? ['request'] : [] });
    },
  };
}
