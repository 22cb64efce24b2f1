import * as pulumi from '@pulumi/pulumi';
import { UsageError } from '../base/errors';
import { keyOf } from '../deploy/objects';
import { ownerOf } from './annotations';
import { followApplications } from './applications';
import { clusterAccess } from './cluster-access';
import { warnOfCutSessions } from './connect-servers';
import type { ClusterArgs } from './connection';
import { throwWithoutStackTrace } from './errors';
import { explainFailures } from './job-failures';
import { accountsOf, historyUrlOf, historyUrlsOf, namespacesOf, policiesOf, subjectsOf } from './outputs';
import type { PlatformArgs } from './platform-args';
import { preflight } from './preflight';
import { createProviders, type Providers } from './providers';
import { registerObjects } from './resources';
import { secretsFor } from './secrets';
import { stardogOutputs, type StardogOutputs } from './stardog';
import { warnOfMissingSecrets } from './supplied-secrets';
import { synthesisOf } from './synthesis';

/** A whole platform, as one resource for each of its objects. What depends on it waits until it takes jobs. */
export class Platform extends pulumi.ComponentResource {
  /** The job namespaces. */
  readonly namespaces: pulumi.Output<string[]>;
  /** The service accounts that the platform makes, by namespace. */
  readonly accounts: pulumi.Output<Record<string, string[]>>;
  /** For a role's trust policy: each account's subject, by namespace and account. It waits for none of the props. */
  readonly subjects: pulumi.Output<Record<string, Record<string, string>>>;
  /** The least IAM policy, as JSON, of each account that reaches a bucket by a role. By namespace and account. */
  readonly policies: pulumi.Output<Record<string, Record<string, string>>>;
  /** The history server's address: its Ingress if it has one, or else its Service. */
  readonly historyUrl: pulumi.Output<string | undefined>;
  /** The same by job namespace, since each may have its own server. */
  readonly historyUrls: pulumi.Output<Record<string, string>>;
  /** By the name of each namespace that Stardog runs jobs in. */
  readonly stardog: Readonly<Record<string, StardogOutputs>>;
  /** @internal For `JobRun`. */
  readonly providers: Providers;

  constructor(name: string, args: PlatformArgs = {}, opts?: pulumi.ComponentResourceOptions) {
    // No inputs: they would be stored in the state.
    super('sparkyard:index:Platform', name, {}, opts);
    try {
      const { kubeconfig, context, secrets: given, ...source } = args;
      const synthesis = synthesisOf(source);
      const { outline } = synthesis;
      const objects = [...outline.objects, ...secretsFor(outline.secrets, outline.platform, given)];
      const providers = createProviders(name, { kubeconfig, context: contextOf(outline.pinned, context) }, this);
      const withCluster = clusterAccess(outline.platform, providers, this);

      const checked = preflight(synthesis, ownerOf(name), withCluster, this);
      const resources = registerObjects(objects, {
        name,
        parent: this,
        providers,
        retainAll: opts?.retainOnDelete ?? false,
        synthesis,
        withCluster,
        preflight: checked,
      });
      const finished = checked.then(async (report) => {
        await warnOfMissingSecrets(synthesis, withCluster, this);
        if (!report) return;
        const jobs = pulumi.runtime.isDryRun() ? [] : objects.filter(({ kind }) => kind === 'Job');
        await Promise.all([
          ...jobs.map((job) => withCluster((session) => explainFailures(session, job, resources.get(keyOf(job))!))),
          warnOfCutSessions(resources, report, this),
          followApplications(objects, resources, report.applications, withCluster),
        ]).catch(throwWithoutStackTrace);
      });

      this.providers = providers;
      this.namespaces = pulumi.output(namespacesOf(outline));
      this.accounts = pulumi.output(accountsOf(outline));
      this.subjects = pulumi.output(subjectsOf(outline));
      this.policies = pulumi.output(synthesis.input(policiesOf));
      this.historyUrl = pulumi.output(synthesis.input(historyUrlOf));
      this.historyUrls = pulumi.output(synthesis.input(historyUrlsOf));
      this.stardog = stardogOutputs(synthesis, resources, withCluster);
      const { namespaces, accounts, historyUrl, historyUrls } = this;
      // Pulumi waits for the outputs, and so for the streams. A failure is left unhandled, which fails the update.
      this.registerOutputs(
        new Promise<pulumi.Inputs>((resolve) => {
          void finished.finally(() => resolve({ namespaces, accounts, historyUrl, historyUrls }));
        }),
      );
    } catch (error) {
      throwWithoutStackTrace(error);
    }
  }
}

function contextOf(pinned: string | undefined, given: ClusterArgs['context']): ClusterArgs['context'] {
  if (pinned === undefined || given === undefined || given === pinned) return pinned ?? given;
  throw new UsageError(
    `The platform file pins context ${pinned}, and Platform is given another.`,
    'Leave `context` out.',
  );
}
