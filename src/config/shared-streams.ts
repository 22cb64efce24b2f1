import { toFinding, type Finding } from '../base/findings';
import { ANNOTATION } from '../base/manifest';
import type { Path } from '../base/path';
import { isTableName, overlap } from '../job/stream';
import type { Resolved } from './resolve';

/** A folder that one stream writes to. */
interface StreamUse {
  readonly environment: Resolved;
  readonly path: Path;
  readonly stream: string;
  readonly role: 'sink' | 'checkpoint';
  readonly address: string;
  readonly store: string;
  /** For a store inside the cluster: the pinned context, which alone tells two such stores apart. */
  readonly cluster?: string;
}

/** Where a stream of `chosen` writes in, or above, a folder of a stream of one of `others`. One finding for each stream. */
export function sharedStreams(chosen: Resolved, others: readonly Resolved[]): Finding[] {
  const theirs = others.flatMap(claimsOf);
  const findings = new Map<string, Finding>();
  for (const claim of claimsOf(chosen)) {
    const other = findings.has(claim.stream) ? undefined : theirs.find((candidate) => collide(claim, candidate));
    if (!other) continue;
    const problem =
      `is ${claim.address} in environment ${chosen.env}, and environment ${other.environment.env} has the ${other.role} ` +
      `of ${other.stream} at ${other.address}, so they would corrupt each other's data`;
    const fix =
      claim.role === 'sink'
        ? 'Give each environment its own bucket, as in buckets: { lake: { name: lake-prod } }.'
        : 'Give each environment its own bucket, or its own `checkpoint` for this stream.';
    const pin = isInCluster(claim.store) ? ' If each has its own cluster, pin the `context` of both.' : '';
    const finding = toFinding(
      { rule: 'shared-stream', path: claim.path, problem, fix: fix + pin },
      chosen.locate(claim.path),
    );
    findings.set(claim.stream, finding);
  }
  return [...findings.values()];
}

function collide(a: StreamUse, b: StreamUse): boolean {
  if (a.cluster && b.cluster && a.cluster !== b.cluster) return false;
  return a.store === b.store && overlap(a.address, b.address);
}

function isInCluster(host: string): boolean {
  return /^[^.]+$|\.svc(\.|:|$)/.test(host);
}

function isResolved(address: string | undefined): address is string {
  return address !== undefined && address.startsWith('s3a://') && !address.includes('${');
}

function claimsOf(environment: Resolved): StreamUse[] {
  const { plan } = environment;
  return Object.entries(plan?.namespaces ?? {}).flatMap(([namespace, { context, streams }]) =>
    Object.entries(streams).flatMap(([name, { application }]) =>
      (['sink', 'checkpoint'] as const).flatMap((role) => {
        const [sink, address] = [ANNOTATION.sink, ANNOTATION[role]].map(
          (key) => application.metadata.annotations?.[key],
        );
        // The default checkpoint follows from the sink, so it means nothing if that is wrong.
        if (!(isResolved(sink) || isTableName(sink ?? '')) || !isResolved(address)) return [];
        const endpoint = context.settings.buckets.find((bucket) => bucket.name === address.split('/')[2])?.endpoint;
        const store = storeOf(endpoint);
        const cluster = isInCluster(store) ? plan?.config.context : undefined;
        const path = ['namespaces', namespace, 'streams', name, role];
        return {
          environment,
          path,
          stream: `${namespace}/${name}`,
          role,
          address,
          store,
          cluster,
        };
      }),
    ),
  );
}

/** A bucket's name is the same bucket at every endpoint of AWS. */
function storeOf(endpoint: string | undefined): string {
  const host = endpoint?.toLowerCase().replace(/^https?:\/\/|(:(80|443))?\/?$/g, '');
  return host === undefined || host.endsWith('.amazonaws.com') ? 'amazonaws.com' : host;
}
