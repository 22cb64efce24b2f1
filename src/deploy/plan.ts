import { describeObject, waveOf, type KubeObject, type RequiredSecret } from '../base/manifest';
import { withFixedJobs } from '../base/setup-jobs';
import type { Cluster } from '../kube/client';
import { underNewPolicies } from './admission';
import { checkpointRefusals, effectOnRuns, isSchedule } from './applications';
import type { Change, ChangeSet } from './change';
import { compare, type Comparison } from './compare';
import { effectOnSessions } from './connect-servers';
import { withRerun } from './jobs';
import {
  coreRef,
  isApplication,
  isConnectServer,
  isEmptySecret,
  keyOf,
  restartSecretsOf,
  withSecretRevisions,
} from './objects';
import { conflictingWebhooks } from './operator';
import type { OwnershipRecord } from './record';
import { planRemoval, type RemovalFlags } from './removal';
import { missingRights, type Need } from './rights';
import type { Selection } from './scopes';
import type { Session } from './session';

export interface DeployRequest extends Selection, RemovalFlags {
  /** The Secrets that are not among `objects`, and must exist. */
  readonly suppliedSecrets: readonly RequiredSecret[];
  readonly adopt?: boolean;
  readonly newCheckpoint?: boolean;
}

export interface DeployPlan extends ChangeSet {
  /** Every wanted object, changed or not. */
  readonly comparisons: readonly Comparison[];
  /** Those of the changes that end an adopted operator's old webhook configurations. */
  readonly conflicts: readonly Change[];
}

/** Works out all that a deploy would do, and all that speaks against it. It writes nothing. */
export async function planDeploy(
  session: Session,
  request: DeployRequest,
  records: readonly OwnershipRecord[],
): Promise<DeployPlan> {
  const { cluster } = session;
  const { objects: synthesised, suppliedSecrets, ...flags } = request;
  const wanted = withFixedJobs(synthesised);
  const asItIs = await compareAll(session, wanted, records, flags);
  // A namespace or a Secret that the user has taken over is no longer described, but still in use.
  const inUse = [
    ...wanted.flatMap(({ metadata: { namespace } }) => (namespace ? coreRef('Namespace', namespace) : [])),
    ...suppliedSecrets.map(({ name, namespace }) => coreRef('Secret', name, namespace)),
  ];
  const keys = new Set([...wanted, ...inUse].map(keyOf));
  // kubectl may have applied the Jobs as they are synthesised.
  const unwanted = [...records.flatMap(({ objects }) => objects), ...synthesised].filter(
    (ref) => !keys.has(keyOf(ref)),
  );
  const removal = await planRemoval(session, unwanted, flags);
  const comparisons = underNewPolicies(asItIs, removal.changes);

  const leaving = new Set(unwanted.map(keyOf));
  const conflicts = (await conflictingWebhooks(cluster, wanted))
    .filter((live) => !leaving.has(keyOf(live)))
    .map((live): Change => ({ action: 'delete', object: live, live, effect: 'ours takes its place' }));
  const changes = [
    ...comparisons.flatMap(({ change }) => (change ? explained(change) : [])),
    ...conflicts,
    ...removal.changes,
  ];

  const refusals = [
    ...comparisons.flatMap(({ refusal }) => refusal ?? []),
    ...(flags.adopt ? [] : conflicts).map(({ object }) => ({
      problem: `${describeObject(object)} exists, and calls the same webhook as ours.`,
      fix: 'Pass --adopt to take it over.',
    })),
    ...(flags.newCheckpoint ? [] : checkpointRefusals(changes)),
    ...removal.refusals,
    ...(await missingRights(cluster, changes.flatMap(furtherNeeds))),
  ];
  const notices = comparisons.flatMap(({ notice }) => notice ?? []);
  return { comparisons, conflicts, changes, refusals, notices, kept: removal.kept };
}

async function compareAll(
  session: Session,
  wanted: readonly KubeObject[],
  records: readonly OwnershipRecord[],
  { adopt = false }: Pick<DeployRequest, 'adopt'>,
): Promise<Comparison[]> {
  const around = {
    adopt,
    scratchNamespace: records.find(({ scope }) => scope.half === 'platform')?.scope.namespace,
    hasGate: wanted.some((object) => waveOf(object) === 'gate'),
  };
  const comparing = new Map<string, Promise<Comparison>>();
  const secretsFirst = wanted.toSorted((a, b) => restartSecretsOf(a).length - restartSecretsOf(b).length);

  async function compareOne(object: KubeObject): Promise<Comparison> {
    const secrets = await Promise.all(restartSecretsOf(object).flatMap((ref) => comparing.get(keyOf(ref)) ?? []));
    const changing = secrets.some(({ change, live }) => change ?? (live && isEmptySecret(live)));
    return compare(
      session,
      changing ? withSecretRevisions(object, '(new)') : await stamped(session.cluster, object),
      around,
    );
  }
  for (const object of secretsFirst) comparing.set(keyOf(object), compareOne(object));

  const all = await Promise.all(wanted.map((object) => comparing.get(keyOf(object))!));
  return all.map((comparison) => withRerun(comparison, all));
}

/** The object with the present revisions of the Secrets that it restarts with, if there are any. */
export async function stamped(cluster: Cluster, object: KubeObject): Promise<KubeObject> {
  const secrets = await Promise.all(restartSecretsOf(object).map((ref) => cluster.get(ref)));
  if (secrets.length === 0) return object;
  return withSecretRevisions(object, secrets.map((live) => live?.metadata.resourceVersion ?? 'absent').join(','));
}

function explained(change: Change): Change {
  return { ...change, effect: [change.effect, consequenceOf(change)].filter(Boolean).join('; ') || undefined };
}

function consequenceOf(change: Change): string | undefined {
  const { action, object, fields = [] } = change;
  if (isApplication(object)) return effectOnRuns(change);
  if (isConnectServer(object)) return effectOnSessions(change);
  const updates = (kind: string, field: string): boolean =>
    action === 'update' && object.kind === kind && fields.some(({ path }) => path.slice(0, 2).includes(field));
  if (updates('Deployment', 'template')) return 'its pods restart';
  return updates('Secret', 'data') ? 'running jobs and streams keep the old values' : undefined;
}

function furtherNeeds({ action, object }: Change): Need[] {
  if (action === 'delete' || action === 'replace') return [{ verbs: ['delete'], on: object }];
  return action === 'update' && isSchedule(object) ? [{ verbs: ['patch'], on: object, subresource: 'status' }] : [];
}
