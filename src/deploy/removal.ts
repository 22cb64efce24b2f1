import { valueAt } from '../base/data';
import { describeObject, LABEL, type KubeObject } from '../base/manifest';
import { printable } from '../base/text';
import type { Live, ObjectRef } from '../kube/client';
import { effectOnRuns, isActive, isSchedule, runsIn, stateOf } from './applications';
import { emptyChangeSet, type Change, type ChangeSet } from './change';
import { effectOnSessions } from './connect-servers';
import { discoverNamespacedKinds, type ApiResource, type Listing } from './discovery';
import { namespaceContents } from './namespace-contents';
import { coreRef, isApplication, isConnectServer, isCrd, keepOf, keyOf } from './objects';
import { madeAtRunTime, sparkWebhooks } from './operator';
import { belongsTo, isSharedCrd, foreignOwnerOf } from './ownership';
import { isSettings } from './scopes';
import type { Session } from './session';

const MOST_NAMED = 3;

export interface RemovalFlags {
  readonly deleteData?: boolean;
  readonly stopRuns?: boolean;
}

export interface RemovalOptions extends RemovalFlags {
  /** When the whole platform goes: what it describes. Its own streams then count as runs, and finished runs hold nothing up. */
  readonly destroying?: readonly KubeObject[];
}

/** Decides which of the `unwanted` objects go. A name in a record proves nothing, so each must still carry our label. */
export async function planRemoval(
  session: Session,
  unwanted: readonly ObjectRef[],
  options: RemovalOptions,
): Promise<ChangeSet> {
  const unique = new Map(unwanted.map((ref) => [keyOf(ref), ref]));
  const found = await Promise.all(Array.from(unique.values(), (ref) => session.cluster.get(ref)));
  const present = found.filter((live) => live !== undefined);
  const ours = present.filter((live) => belongsTo(session.platform, live) || isSharedCrd(live));

  const removal = new Removal(session, options);
  for (const live of ours.filter((live) => live.kind !== 'Namespace' && !isCrd(live))) removal.consider(live);
  const taken = new Set(present.map(keyOf));
  await removal.considerLeftovers((options.destroying ?? []).filter((object) => !taken.has(keyOf(object))));
  await removal.considerRuns(ours);
  for (const live of ours.filter(({ kind }) => kind === 'Namespace')) await removal.considerNamespace(live);
  await removal.considerCrds(ours.filter(isCrd));
  return removal.plan;
}

class Removal {
  readonly plan = emptyChangeSet();
  private readonly going = new Set<string>();
  private kinds?: Listing<ApiResource>;

  constructor(
    private readonly session: Session,
    private readonly options: RemovalOptions,
  ) {}

  consider(live: Live): void {
    if (this.isKept(live)) return;
    const foreignOwner = foreignOwnerOf(this.session.platform, live);
    this.remove(
      live,
      keepOf(live) ? 'its data is lost' : foreignOwner && `it ${foreignOwner}, which may make it again`,
    );
  }

  /** `gone` are Deployments that an interrupted `destroy` may have removed already. */
  async considerLeftovers(gone: readonly KubeObject[]): Promise<void> {
    const refs = [...gone, ...this.plan.changes.map(({ object }) => object)].flatMap(madeAtRunTime);
    for (const live of await Promise.all(refs.map((ref) => this.session.cluster.get(ref)))) {
      if (live) this.remove(live, 'the operator made it');
    }
  }

  /** Runs that would lose their operator, their account or their namespace. */
  async considerRuns(ours: readonly Live[]): Promise<void> {
    const { cluster } = this.session;
    const owned = ours
      .filter((live) => live.kind === 'Namespace' && keepOf(live) !== 'borrowed')
      .map(({ metadata }) => metadata.name);
    const leaving = new Set([...owned, ...ours.filter(isSettings).map(({ metadata }) => metadata.namespace!)]);
    // The jobs half can be destroyed alone, and then no namespace leaves.
    const withRuns = this.options.destroying ? ours.filter(isActive).map(({ metadata }) => metadata.namespace!) : [];

    for (const namespace of new Set([...leaving, ...withRuns])) {
      for (const run of (await runsIn(cluster, namespace)).filter(isActive)) {
        const account = String(valueAt(run, ['spec', 'driver', 'serviceAccount']));
        const affected = owned.includes(namespace) || this.goes(coreRef('ServiceAccount', account, namespace));
        if (this.goes(run) ? !this.options.destroying : !affected) continue;
        if (this.options.stopRuns) this.remove(run);
        else {
          const problem = `${describeObject(run)} is ${stateOf(run) || 'starting'}, and would be stopped.`;
          this.plan.refusals.push({ problem, fix: 'Wait for these runs to end, or pass --stop-runs.' });
        }
      }
    }

    // Deleting a schedule would delete its runs with it.
    for (const [index, change] of this.plan.changes.entries()) {
      const { namespace, uid } = change.live!.metadata;
      if (!isSchedule(change.object) || leaving.has(namespace!)) continue;
      const isIts = ({ metadata }: Live): boolean =>
        metadata.ownerReferences?.some((owner) => owner.uid === uid) ?? false;
      const run = (await runsIn(cluster, namespace)).filter(isIts).find(isActive);
      if (run) this.plan.changes[index] = { ...change, orphans: true, effect: `its run ${run.metadata.name} goes on` };
    }
  }

  async considerNamespace(live: Live): Promise<void> {
    if (this.isKept(live)) return;
    const { cluster, platform } = this.session;
    const { deleteData, destroying } = this.options;
    const { name } = live.metadata;
    this.kinds ??= await discoverNamespacedKinds(cluster);
    const { items, failures } = await namespaceContents(this.session, name, this.kinds);
    const contents = items.filter((object) => !this.goes(object));
    const borrowed = this.plan.kept
      .map(({ object }) => object)
      .filter((object) => object.metadata.namespace === name && keepOf(object) === 'borrowed');
    const others = [
      ...borrowed,
      ...contents.filter(({ metadata }) => (metadata.labels?.[LABEL.platform] ?? platform) !== platform),
    ];
    const holding = destroying ? contents.filter(({ kind }) => kind !== 'SparkApplication') : contents;
    const keep = (why: string): void => void this.plan.kept.push({ object: live, why, stillOurs: true });

    if (others.length > 0) keep(`others use it: ${some(others)}`);
    else if (failures.length > 0) keep(whyUnknown(name, holding, failures));
    else if (holding.length > 0 && !deleteData) keep(`it holds ${some(holding)}; --delete-data removes it`);
    else this.remove(live, contents.length > 0 ? `with it go ${some(contents)}` : undefined);
  }

  /** Deleting a CRD deletes every object of its kind, and any operator needs all three. */
  async considerCrds(all: readonly Live[]): Promise<void> {
    const crds = all.filter((crd) => !this.isKept(crd));
    if (crds.length === 0) return;
    const { cluster } = this.session;
    const lists = await Promise.all([sparkWebhooks(cluster), ...crds.map((crd) => cluster.list(servedBy(crd)))]);
    const users = lists.flat().filter((live) => {
      const { namespace, ownerReferences = [] } = live.metadata;
      const withNamespace = namespace !== undefined && this.goes(coreRef('Namespace', namespace));
      return !this.goes(live) && !withNamespace && ownerReferences.length === 0;
    });
    for (const crd of crds) {
      if (users.length > 0)
        this.plan.kept.push({ object: crd, why: `others use it: ${some(users)}`, stillOurs: false });
      else this.remove(crd);
    }
  }

  private isKept(live: Live): boolean {
    const keep = keepOf(live);
    if (keep === 'borrowed') this.plan.kept.push({ object: live, why: 'it is not ours to delete', stillOurs: false });
    else if (keep && !this.options.deleteData)
      this.plan.kept.push({ object: live, why: '--delete-data removes it', stillOurs: true });
    else return false;
    return true;
  }

  private goes(ref: ObjectRef): boolean {
    return this.going.has(keyOf(ref));
  }

  private remove(live: Live, effect?: string): void {
    if (this.goes(live)) return;
    this.going.add(keyOf(live));
    const change: Change = { action: 'delete', object: live, live };
    const ofSessions = isConnectServer(live) ? effectOnSessions(change) : undefined;
    this.plan.changes.push({ ...change, effect: isApplication(live) ? effectOnRuns(change) : (ofSessions ?? effect) });
  }
}

function servedBy({ spec }: Live): { apiVersion: string; kind: string } {
  const { group, names, versions } = spec as { group: string; names: { kind: string }; versions: { name: string }[] };
  return { apiVersion: `${group}/${versions[0]?.name}`, kind: names.kind };
}

function whyUnknown(namespace: string, holding: readonly KubeObject[], failures: readonly string[]): string {
  return [
    ...(holding.length > 0 ? [`it holds ${some(holding)}`] : []),
    `could not list ${abridged(failures.slice(0, MOST_NAMED), failures.length)}`,
    `run this again with that API up and the right to list it, or use \`kubectl delete namespace ${namespace}\``,
  ].join('; ');
}

/** Names the first few of each kind, so that no kind goes unmentioned. */
function some(objects: readonly KubeObject[]): string {
  const kinds = [...new Set(objects.map(({ kind }) => kind))];
  const named = kinds.flatMap((kind) => objects.filter((object) => object.kind === kind).slice(0, MOST_NAMED));
  return abridged(named.map(describeObject), objects.length);
}

function abridged(names: readonly string[], total: number): string {
  const rest = total > names.length ? ` and ${total - names.length} more` : '';
  return printable(`${names.join(', ')}${rest}`);
}
