import type { Problem } from './findings';
import type { Path } from './path';

/** For what we deploy. `kubectl apply` keeps a copy of each object in an annotation, which holds 256 KiB. */
export const MAX_DEPLOYED_KIB = 200;

/** For anybody's object. It is the most that etcd takes, unless it is told otherwise. */
export const MAX_STORED_KIB = 1536;

export const MOVE_TO_S3 = 'Put the large values in a file on S3, and pass its address.';

export function jsonBytes(value: unknown): number {
  return Buffer.byteLength(JSON.stringify(value ?? null));
}

/** The problem of what stands at `path`, if it is too large to become one Kubernetes object. */
export function sizeProblem(path: Path, bytes: number, maxKib: number): Problem | undefined {
  const kib = Math.ceil(bytes / 1024);
  if (kib <= maxKib) return undefined;
  const [size, most] = [kib, maxKib].map((count) => count.toLocaleString('en'));
  return {
    rule: 'object-too-large',
    path,
    problem: `${path.length === 0 ? 'This ' : ''}comes to ${size} KiB, and one object may hold ${most} KiB`,
    fix: MOVE_TO_S3,
  };
}
