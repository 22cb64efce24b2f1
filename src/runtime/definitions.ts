import type { Dictionary } from '../base/data';
import { ClusterError, UsageError } from '../base/errors';
import { LABEL } from '../base/manifest';
import { didYouMean } from '../base/suggest';
import { printable } from '../base/text';
import type { Cluster, Live } from '../kube/client';
import { ignoring } from '../kube/errors';
import type { JobDefinition } from '../job/definition';
import type { JobContext, NamespaceSettings } from '../job/settings';
import type { PatchOperation } from '../job/json-patch';
import { PYTHON_SCRIPT } from '../job/python';
import { SCRIPTS_CONFIG_MAP } from '../job/staging';
import { fromStored, storedName, storedPatches, type StoredKind } from '../job/stored';
import type { SparkApplication } from '../spark/application';
import { isDnsSubdomain } from '../spark/names';
import { refOf } from './status';

type ConfigMap = Live<{ readonly data?: Dictionary }>;
const CONFIG_MAP = { apiVersion: 'v1', kind: 'ConfigMap' };

export interface StoredJob {
  readonly definition: JobDefinition;
  readonly patches?: readonly PatchOperation[];
}

/** What a namespace holds for submitters. Nothing is cached: a run gets the templates as they are when it is created. */
export class Definitions {
  constructor(
    private readonly cluster: Cluster,
    readonly namespace: string,
    private readonly mayReadSettings = true,
  ) {}

  /** Whether this is a job namespace of some platform. */
  async exist(): Promise<boolean> {
    return (await this.one('settings')) !== undefined;
  }

  async settings(): Promise<NamespaceSettings> {
    const stored = await this.one('settings');
    if (stored) return fromStored('settings', stored);
    throw new ClusterError(
      `Namespace ${this.namespace} is not a job namespace of any platform: it has no ConfigMap ${storedName('settings')}.`,
      'Check the namespace and the context, or run `sparkyard deploy` first.',
    );
  }

  /** For an application that needs nothing else of the namespace. Where they cannot be read, the cluster alone enforces the policy. */
  async settingsIfReadable(): Promise<NamespaceSettings | undefined> {
    const stored = this.mayReadSettings ? await this.one('settings').catch(ignoring(403)) : undefined;
    try {
      return stored && fromStored('settings', stored);
    } catch (error) {
      if (error instanceof ClusterError) return undefined;
      throw error;
    }
  }

  /** Whether the release that deployed them gave pods no way to unpack a folder. */
  async predatePython(): Promise<boolean> {
    const metadata = { namespace: this.namespace, name: SCRIPTS_CONFIG_MAP };
    const scripts = await this.cluster.get<ConfigMap>({ ...CONFIG_MAP, metadata }).catch(ignoring(403));
    return scripts !== undefined && scripts.data?.[PYTHON_SCRIPT] === undefined;
  }

  async context(): Promise<JobContext> {
    const [settings, vars, templates] = await Promise.all([this.settings(), this.one('vars'), this.all('template')]);
    return {
      settings,
      vars: vars ? fromStored('vars', vars) : {},
      templates: Object.fromEntries(templates.map(([name, stored]) => [name, fromStored('template', stored)])),
    };
  }

  async jobs(): Promise<Dictionary<StoredJob>> {
    return Object.fromEntries((await this.all('job')).map(([name, stored]) => [name, jobIn(stored)]));
  }

  async job(name: string): Promise<StoredJob> {
    const stored = isDnsSubdomain(name) ? await this.one('job', name) : undefined;
    if (stored) return jobIn(stored);

    const { namespace } = this;
    await this.settings();
    const namesake = isDnsSubdomain(name)
      ? await this.cluster.get<SparkApplication>(refOf({ name, namespace }))
      : undefined;
    if (namesake) refuseStream(namesake, 'submitted');
    const known = (await this.all('job')).map(([job]) => job);
    throw new UsageError(
      `Namespace ${namespace} has no job "${printable(name)}".`,
      `${didYouMean(name, known, 'It has none.')} A new job must be deployed before it can be submitted.`,
    );
  }

  private one(kind: StoredKind, name?: string): Promise<ConfigMap | undefined> {
    return this.cluster.get({ ...CONFIG_MAP, metadata: { namespace: this.namespace, name: storedName(kind, name) } });
  }

  private async all(kind: StoredKind): Promise<[name: string, stored: ConfigMap][]> {
    const found = await this.cluster.list<ConfigMap>({
      ...CONFIG_MAP,
      namespace: this.namespace,
      labels: { [LABEL.component]: kind },
    });
    const prefix = storedName(kind, '');
    return found
      .filter(({ metadata }) => metadata.name.startsWith(prefix))
      .map((stored) => [stored.metadata.name.slice(prefix.length), stored]);
  }
}

function jobIn(stored: ConfigMap): StoredJob {
  return { definition: fromStored('job', stored), patches: storedPatches(stored) };
}

/** A stream belongs to its deployer, and a second driver would corrupt its checkpoint. */
export function refuseStream({ metadata }: SparkApplication, verb: 'submitted' | 'cancelled' | 'run again'): void {
  if (metadata.labels?.[LABEL.stream] === undefined) return;
  throw new UsageError(
    `${printable(metadata.name)} is a stream, so it cannot be ${verb}.`,
    verb === 'cancelled'
      ? 'Set `suspend: true` on it, or remove it from the platform, and deploy.'
      : 'It runs once it is deployed, and restarts when a deploy changes it.',
  );
}
