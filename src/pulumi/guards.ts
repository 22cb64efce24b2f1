import { describeObject, ANNOTATION, LABEL, type KubeObject } from '../base/manifest';
import { printable } from '../base/text';
import { checkpointRefusals, isActive, stateOf } from '../deploy/applications';
import { emptyChangeSet, type Change, type Refusal } from '../deploy/change';
import { downgradeOf } from '../deploy/compare';
import { isApplication, isCrd, isStream, keyOf } from '../deploy/objects';
import { belongsTo } from '../deploy/ownership';
import { settingsRefusals } from '../deploy/preflight';
import { planRemoval } from '../deploy/removal';
import { formatList } from '../deploy/report';
import { isSettings } from '../deploy/scopes';
import type { Session } from '../deploy/session';
import { FAILING_STATES } from '../deploy/streams';
import type { ListQuery, Live } from '../kube/client';
import { hasStatus, ignoring } from '../kube/errors';
import { SPARK_API_VERSION } from '../spark/application';
import { isDeletedBy } from './annotations';

export const NEW_CHECKPOINTS_SETTING = 'newCheckpoints';

export interface Update {
  readonly objects: readonly KubeObject[];
  /** The job namespaces, including those that have no jobs now. */
  readonly namespaces: readonly string[];
  /** The keys of the streams whose sink or checkpoint a preview does not know. */
  readonly undecided: ReadonlySet<string>;
  /** What marks the objects of this `Platform`. */
  readonly owner: string;
  /** The checkpoints that the user lets a stream change to. */
  readonly newCheckpoints: readonly string[];
}

export interface UpdateReport {
  readonly refusals: readonly Refusal[];
  readonly notices: readonly string[];
  /** The Deployments of the Connect servers as they are before the update, by key. */
  readonly servers: ReadonlyMap<string, Live>;
  /** Those of them that the update deletes. */
  readonly leavingServers: readonly Live[];
  /** The applications as they are before the update, by key. */
  readonly applications: ReadonlyMap<string, Live>;
  /** By the key of a renamed stream: its old self, which must go first. */
  readonly predecessors: ReadonlyMap<string, Live>;
}

/** Compares an update with the cluster, by the rules of `deploy`. It writes nothing. */
export async function checkUpdate(session: Session, update: Update): Promise<UpdateReport> {
  const { objects, namespaces, owner } = update;
  const [runs, schedules, settings, servers, downgrades] = await Promise.all([
    listOurs(session, namespaces, { apiVersion: SPARK_API_VERSION, kind: 'SparkApplication' }),
    listOurs(session, namespaces, { apiVersion: SPARK_API_VERSION, kind: 'ScheduledSparkApplication' }),
    listOurs(session, namespaces, { apiVersion: 'v1', kind: 'ConfigMap', labels: `${LABEL.component}=settings` }),
    listServers(session, namespaces),
    crdDowngrades(session, objects),
    ...namespaces.map((namespace) => settingsRefusals(session, namespace, false)),
  ]);

  const wanted = new Set(objects.map(keyOf));
  const unwanted = [...runs, ...schedules, ...settings].filter((live) => !wanted.has(keyOf(live)));
  const removal = await checkRemoval(
    session,
    unwanted.filter((live) => isDeletedBy(owner, live)),
  );

  const applications = new Map([...runs, ...schedules].map((live) => [keyOf(live), live]));
  const streams = objects.filter(isStream).map((object): Change => {
    const live = applications.get(keyOf(object));
    return { action: live ? 'update' : 'create', object, live };
  });
  const decided = streams.filter(({ object }) => !update.undecided.has(keyOf(object)));
  const others = unwanted.filter((live) => isStream(live) && belongsTo(session.platform, live));
  const { predecessors, conflicts } = findPredecessors(decided, others, owner);

  return {
    refusals: [...downgrades, ...removal.refusals, ...conflicts, ...changedCheckpoints(decided, others, update)],
    notices: [...removal.notices, ...streams.flatMap((stream) => noticesOn(stream, update))],
    applications,
    servers: new Map(servers.map((live) => [keyOf(live), live])),
    leavingServers: servers.filter((live) => !wanted.has(keyOf(live)) && isDeletedBy(owner, live)),
    predecessors,
  };
}

/** In every namespace, since one may be leaving. Whoever may not list them all sees those that the platform has. */
async function listOurs({ cluster }: Session, namespaces: readonly string[], query: ListQuery): Promise<Live[]> {
  const listIn = async (namespace?: string): Promise<Live[]> =>
    (await cluster.list({ labels: LABEL.half, ...query, namespace }).catch(ignoring(404))) ?? [];
  try {
    return await listIn(undefined);
  } catch (error) {
    if (!hasStatus(error, 403)) throw error;
    return (await Promise.all(namespaces.map((namespace) => listIn(namespace)))).flat();
  }
}

/** A stack of the jobs half has none, and may not list Deployments. */
async function listServers(session: Session, namespaces: readonly string[]): Promise<Live[]> {
  const query = { apiVersion: 'apps/v1', kind: 'Deployment', labels: LABEL.connectServer };
  return (await listOurs(session, namespaces, query).catch(ignoring(403))) ?? [];
}

async function crdDowngrades({ cluster }: Session, objects: readonly KubeObject[]): Promise<Refusal[]> {
  const refusals = objects.filter(isCrd).map(async (crd) => {
    const live = await cluster.get(crd);
    return (live && downgradeOf(live, crd)) ?? [];
  });
  return (await Promise.all(refusals)).flat();
}

/** A namespace stays, but its accounts go with its settings. */
async function checkRemoval(
  session: Session,
  leaving: readonly Live[],
): Promise<Pick<UpdateReport, 'refusals' | 'notices'>> {
  const namespaces = leaving.filter(isSettings).map(({ metadata }) => metadata.namespace!);
  const accounts = await Promise.all(
    namespaces.map((namespace) => session.cluster.list({ apiVersion: 'v1', kind: 'ServiceAccount', namespace })),
  );
  const { changes, refusals } = await planRemoval(session, [...leaving, ...accounts.flat()], {});
  const fix = 'Wait for these runs to end, or stop them with `sparkyard cancel`.';
  return {
    refusals: refusals.map(({ problem }) => ({ problem, fix })),
    notices: [
      ...formatList({
        ...emptyChangeSet(),
        changes: changes.filter(({ object, effect }) => isApplication(object) && effect),
      }),
      ...namespaces.map((name) => `Namespace ${name} leaves the platform, and stays in the cluster with your objects.`),
    ],
  };
}

function changedCheckpoints(streams: readonly Change[], others: readonly Live[], update: Update): Refusal[] {
  const isAgreed = ({ object }: Change): boolean => update.newCheckpoints.includes(checkpointOf(object) ?? '');
  const asFormer = (live: Live): Change => ({ action: 'delete', object: live, live });
  const fix =
    'A new checkpoint on an old sink silently skips data. Set `checkpoint` to the old one, or agree to the new one: ' +
    `pulumi config set sparkyard:${NEW_CHECKPOINTS_SETTING} ADDRESS[,ADDRESS]`;
  return checkpointRefusals([...streams.filter((stream) => !isAgreed(stream)), ...others.map(asFormer)]).map(
    ({ problem }) => ({ problem, fix }),
  );
}

/** Pulumi creates first and deletes last, unless it is told that a new stream replaces an old one. */
function findPredecessors(
  streams: readonly Change[],
  others: readonly Live[],
  owner: string,
): { predecessors: Map<string, Live>; conflicts: Refusal[] } {
  const predecessors = new Map<string, Live>();
  const conflicts: Refusal[] = [];
  for (const { object, live } of streams) {
    const isNewTo = (other: Live): boolean => shareFolder(object, other) && !(live && shareFolder(live, other));
    for (const other of others.filter(isNewTo)) {
      const isFree = !live && !predecessors.has(keyOf(object)) && ![...predecessors.values()].includes(other);
      if (isFree && isDeletedBy(owner, other)) predecessors.set(keyOf(object), other);
      else if (isActive(other)) conflicts.push(conflictOf(object, other));
    }
  }
  return { predecessors, conflicts };
}

function conflictOf(stream: KubeObject, other: Live): Refusal {
  return {
    problem: printable(
      `${describeObject(stream)} would run beside ${describeObject(other)}, which has the same sink or checkpoint.`,
    ),
    fix: 'Remove or suspend the old stream first, in an update of its own.',
  };
}

function shareFolder(a: KubeObject, b: KubeObject): boolean {
  const [ours, theirs] = [a.metadata.annotations ?? {}, b.metadata.annotations ?? {}];
  return [ANNOTATION.sink, ANNOTATION.checkpoint].some((key) => ours[key] !== undefined && ours[key] === theirs[key]);
}

function checkpointOf({ metadata }: KubeObject): string | undefined {
  return metadata.annotations?.[ANNOTATION.checkpoint];
}

function noticesOn({ object, live }: Change, { undecided }: Update): string[] {
  if (!live) return [];
  const name = describeObject(object);
  return [
    ...(undecided.has(keyOf(object)) ? [`The checkpoint of ${name} is not known yet. The update will check it.`] : []),
    ...(FAILING_STATES.includes(stateOf(live)) ? [`${name} is ${stateOf(live)} before this update.`] : []),
  ];
}
