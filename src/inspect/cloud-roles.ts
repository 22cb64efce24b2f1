import { inKeyOrder } from '../base/data';
import type { KubeObject } from '../base/manifest';
import { leastPolicy, type BucketUse, type PolicyDocument } from '../features/buckets/iam';
import { ROLE_ANNOTATION } from '../features/buckets/roles';
import { subjectOf, trustPolicy, type TrustedAccount } from '../features/buckets/trust';
import { driverIdentity, planHistory } from '../features/history/plan';
import { cleans, HISTORY, historyGroups } from '../features/history/server';
import { RUNNER_ACCOUNT } from '../features/stardog/template';
import { warehouseBucket } from '../job/catalogs/layer';
import { DRIVER_ACCOUNT } from '../job/defaults';
import type { BucketAccess, CatalogSettings } from '../job/settings';
import type { Description } from '../planner/description';
import type { Plans } from '../planner/feature';

interface PlannedPlatform extends Plans {
  readonly description: Description<{ readonly stardog?: object; readonly driverAccounts?: readonly string[] }>;
}

/** A service account whose pods may open buckets. */
export interface CloudAccount extends TrustedAccount {
  /** Without one, its pods have whichever role the node gives them. */
  readonly roleArn?: string;
  readonly uses: readonly BucketUse[];
}

export interface CloudRole {
  /** `instance` for the role of the node. */
  readonly arn: string;
  /** As Kubernetes names them: `system:serviceaccount:NAMESPACE:NAME`. */
  readonly accounts: readonly string[];
  /** Those among them that need a Pod Identity association. */
  readonly podIdentityAccounts: readonly string[];
  /** Null if it opens no bucket of the platform. */
  readonly policy: PolicyDocument | null;
  /** Null for the role of the node. */
  readonly trustPolicy: PolicyDocument | null;
}

const NODE_ROLE = 'instance';

/** `objects` are those of an app, whose own accounts may name another role than their namespace's. */
export function cloudAccounts(planner: PlannedPlatform, objects: readonly KubeObject[] = []): CloudAccount[] {
  const withOwnRole = (account: CloudAccount): CloudAccount => {
    const object = objects.find(
      ({ kind, metadata: { namespace, name } }) =>
        kind === 'ServiceAccount' && namespace === account.namespace && name === account.name,
    );
    const roleArn = object?.metadata.annotations?.[ROLE_ANNOTATION];
    return roleArn === undefined || account.podIdentity ? account : { ...account, roleArn };
  };
  return [...driverAccounts(planner), ...serverAccounts(planner)].map(withOwnRole);
}

function driverAccounts(planner: PlannedPlatform): CloudAccount[] {
  const { description } = planner;
  return inKeyOrder(description.namespaces).flatMap(([namespace, { stardog, driverAccounts = [] }]) => {
    const { buckets, catalogs = [], eventLog } = planner.namespace(namespace).context.settings;
    const logs = eventLog && 'bucket' in eventLog ? [eventLog] : [];
    const glue = catalogs.filter(({ type }) => type === 'glue').flatMap((catalog) => glueUse(catalog, buckets));
    const uses = [...buckets.map((bucket) => ({ bucket })), ...glue, ...logs];
    const { roleArn, podIdentity } = driverIdentity(namespace, description, planner);
    const names = new Set([DRIVER_ACCOUNT, ...(stardog ? [RUNNER_ACCOUNT] : []), ...driverAccounts.toSorted()]);
    return Array.from(names, (name) => ({ namespace, name, roleArn, podIdentity, uses }));
  });
}

function glueUse(catalog: CatalogSettings, buckets: readonly BucketAccess[]): BucketUse[] {
  const bucket = warehouseBucket(catalog, buckets);
  const { 'client.region': region, 'glue.id': id } = catalog.options ?? {};
  return bucket ? [{ bucket, glue: { region, id } }] : [];
}

function serverAccounts(planner: PlannedPlatform): CloudAccount[] {
  return Array.from(planner.of(planHistory).values(), ({ namespace, eventLog, config, identity }) => ({
    namespace,
    name: HISTORY.name,
    roleArn: identity.roleArn,
    podIdentity: identity.podIdentity,
    uses: 'bucket' in eventLog ? [{ ...eventLog, isReadOnly: !historyGroups(config).some(cleans) }] : [],
  }));
}

/** Each role with all that its accounts need of it. */
export function cloudRoles(accounts: readonly CloudAccount[], issuer: string): CloudRole[] {
  const holders = accounts.flatMap(byRole);
  const arns = [...new Set(holders.map(({ roleArn }) => roleArn))].sort();
  return arns.map((arn) => {
    const own = holders.filter(({ roleArn }) => roleArn === arn);
    return {
      arn: arn ?? NODE_ROLE,
      accounts: own.map(subjectOf),
      podIdentityAccounts: own.filter(({ podIdentity }) => podIdentity).map(subjectOf),
      policy: leastPolicy(own.flatMap(({ uses }) => uses)) ?? null,
      trustPolicy: arn === undefined ? null : trustPolicy(arn, own, issuer),
    };
  });
}

/** An account with a role may still open a bucket with the node's. */
function byRole(account: CloudAccount): CloudAccount[] {
  const isByNode = ({ bucket: { auth } }: BucketUse): boolean => auth.kind === 'instanceRole' && !auth.roleArn;
  const byNode = account.uses.filter(isByNode);
  return [
    ...(account.roleArn ? [{ ...account, uses: account.uses.filter((use) => !isByNode(use)) }] : []),
    ...(byNode.length > 0 ? [{ ...account, roleArn: undefined, uses: byNode }] : []),
  ];
}
