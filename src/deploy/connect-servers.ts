import { valueAt } from '../base/data';
import type { KubeObject } from '../base/manifest';
import type { Change } from './change';

/** What a change to the Deployment of a Spark Connect server means for its sessions, which live in its memory. */
export function effectOnSessions({ action, object, live, fields = [] }: Change): string | undefined {
  if (!live || isStopped(live)) return undefined;
  if (action === 'delete' || isStopped(object)) return 'the server stops, and its sessions will be cut';
  const restarts = action === 'replace' || fields.some(({ path }) => path[0] === 'spec' && path[1] === 'template');
  return restarts ? 'the server restarts, and its sessions will be cut' : undefined;
}

function isStopped(deployment: KubeObject): boolean {
  return valueAt(deployment, ['spec', 'replicas']) === 0;
}
