import type { Command } from 'commander';
import { own } from '../../base/data';
import { UsageError } from '../../base/errors';
import { printable } from '../../base/text';
import type { ServerAddress } from '../../features/connect/locate';
import type { Cluster } from '../../kube/client';
import { connect } from '../../kube/connect';
import { ignoring } from '../../kube/errors';
import type { Plan } from '../../platform/plan';
import { Submitter, type Run } from '../../runtime';
import { refOf } from '../../runtime/status';
import {
  connectOptions,
  namespaceFlag,
  platformWords,
  withClusterFlags,
  withPlatformFlags,
  type ClusterFlags,
  type PlatformFlags,
} from '../flags';
import { commandLine } from '../next-steps';
import { hasPlatformFile, namesPlatform, platformFrom, platformIfAny } from '../platform';

export interface JobFlags extends PlatformFlags, ClusterFlags {
  readonly namespace?: string;
}

export function withJobFlags(command: Command): Command {
  const description =
    "the namespace, where the platform leaves a doubt (default: the platform's, or else the context's)";
  return withClusterFlags(withPlatformFlags(command.addOption(namespaceFlag(description))));
}

/** Runs a command's work, and lets go of the cluster afterwards. */
export async function onCluster(flags: JobFlags, work: (target: Target) => Promise<void>): Promise<void> {
  const plan = await planFrom(flags);
  const target = new Target(await connect(connectOptions(flags, plan?.config.context)), flags, plan);
  try {
    await work(target);
  } finally {
    target.submitter.close();
  }
}

/**
 * A submitter needs no checkout. A file that is there is read, though, since it may pin the context. An app is slow to
 * run and may not be installed, so it is run unasked only to learn the namespace.
 */
async function planFrom(flags: JobFlags): Promise<Plan | undefined> {
  const { env, namespace, context } = flags;
  if (env !== undefined || namesPlatform(flags)) return (await platformFrom(flags)).plan;
  const isNeedless = namespace !== undefined && (context !== undefined || !hasPlatformFile(flags));
  return isNeedless ? undefined : (await platformIfAny(flags))?.plan;
}

/** The cluster and the namespaces that a job command's flags mean. */
export class Target {
  constructor(
    readonly cluster: Cluster,
    private readonly flags: JobFlags,
    private readonly plan?: Plan,
    readonly submitter = new Submitter(cluster),
  ) {}

  get namespaces(): string[] {
    const declared = Object.keys(this.plan?.namespaces ?? {});
    if (this.flags.namespace !== undefined) return [this.flags.namespace];
    if (declared.length > 0) return declared;
    if (this.cluster.namespace) return [this.cluster.namespace];
    throw new UsageError(
      'There is no platform file here, and the context has no namespace.',
      'Name one with --namespace.',
    );
  }

  /** The Connect servers that the platform, if there is one, has in these namespaces. */
  get declaredServers(): ServerAddress[] {
    return this.namespaces.flatMap((namespace) =>
      Object.keys(own(this.plan?.namespaces, namespace)?.connect ?? {}).map((name) => ({ namespace, name })),
    );
  }

  /** The one namespace that is meant, among those that have this job if any does. */
  namespaceFor(job?: string): string {
    const has = (name: string): boolean => {
      const { jobs, streams } = own(this.plan?.namespaces, name) ?? {};
      return job !== undefined && (own(jobs, job) ?? own(streams, job)) !== undefined;
    };
    const { namespaces } = this;
    return theOnly(namespaces.some(has) ? namespaces.filter(has) : namespaces, this.cluster.namespace);
  }

  /** Any namespace will do, if they all log to one server. */
  namespaceOfHistory(): string {
    const servers = this.namespaces.map(
      (name) => own(this.plan?.namespaces, name)?.context.settings.history?.namespace,
    );
    return new Set(servers).size === 1 ? this.namespaces[0]! : this.namespaceFor();
  }

  /** A run that exists. */
  async attach(name: string): Promise<Run> {
    const run = this.submitter.runNamed(name, await this.namespaceOfRun(name));
    await run.read();
    return run;
  }

  /** A run that exists, or a deleted one whose logs are kept. */
  attachOrRecall(name: string): Promise<Run> {
    return this.attach(name).catch(async (absence: unknown) => {
      const runs = this.namespaces.map((namespace) => this.submitter.runNamed(name, namespace));
      const results = await Promise.allSettled(runs.map((run) => run.recall(absence)));
      const kept = this.namespaces.filter((_, index) => results[index]!.status === 'fulfilled');
      if (kept.length > 0) return this.submitter.runNamed(name, theOnly(kept));
      const reasons = results.map((result) => (result as PromiseRejectedResult).reason as unknown);
      throw reasons.find((reason) => reason !== absence) ?? absence;
    });
  }

  private async namespaceOfRun(name: string): Promise<string> {
    const { namespaces } = this;
    if (namespaces.length === 1) return namespaces[0]!;
    const found = await Promise.all(
      namespaces.map((namespace) => this.cluster.get(refOf({ name, namespace })).catch(ignoring(403))),
    );
    const holders = namespaces.filter((_, index) => found[index]);
    if (holders.length > 0) return theOnly(holders);
    throw new UsageError(
      `There is no run "${printable(name)}" in ${namespaces.join(', ')}.`,
      'See the runs with `sparkyard list`.',
    );
  }

  /** A command line for this run, which finds it again wherever this one did. */
  commandFor(name: string, run: Run): string {
    const { kubeconfig, context, namespace } = this.flags;
    const isFound =
      namespace === undefined &&
      (this.plan ? Object.keys(this.plan.namespaces) : [this.cluster.namespace]).includes(run.namespace);
    const given = (flag: string, value: string | undefined): string[] => (value === undefined ? [] : [flag, value]);
    return commandLine(
      name,
      run.name,
      ...given('-n', isFound ? undefined : run.namespace),
      ...platformWords(this.flags),
      ...given('--kubeconfig', kubeconfig),
      ...given('--context', context),
    );
  }
}

function theOnly(namespaces: readonly string[], preferred?: string): string {
  if (namespaces.length === 1) return namespaces[0]!;
  if (preferred && namespaces.includes(preferred)) return preferred;
  throw new UsageError(`More than one namespace could be meant: ${namespaces.join(', ')}.`, 'Choose with --namespace.');
}
