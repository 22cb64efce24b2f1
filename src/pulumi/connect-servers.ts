import * as pulumi from '@pulumi/pulumi';
import { describeObject } from '../base/manifest';
import type { Change } from '../deploy/change';
import { effectOnSessions } from '../deploy/connect-servers';
import { diffObjects } from '../deploy/diff';
import type { Live } from '../kube/client';
import type { UpdateReport } from './guards';
import { settle } from './inputs';
import type { KubeResource } from './resources';

/** Warns of each Connect server that an update restarts or stops. It goes by what Pulumi writes, so transforms and `--target` count. */
export async function warnOfCutSessions(
  resources: ReadonlyMap<string, KubeResource>,
  { servers, leavingServers }: UpdateReport,
  parent: pulumi.Resource,
): Promise<void> {
  const warn = async (live: Live, effect: string | undefined, resource: pulumi.Resource): Promise<void> => {
    if (effect) await pulumi.log.warn(`${describeObject(live)}: ${effect}`, resource);
  };
  for (const live of leavingServers)
    await warn(live, effectOnSessions({ action: 'delete', object: live, live }), parent);

  const staying = Array.from(servers, async ([key, live]) => {
    const resource = resources.get(key);
    if (resource) await warn(live, await effectOfUpdate(resource, live), resource);
  });
  await Promise.all(staying);
}

/** In a preview, a resource's outputs are those of the provider's dry run, or those in the state if it is unchanged. */
async function effectOfUpdate(resource: KubeResource, live: Live): Promise<string | undefined> {
  const [{ value: metadata }, { value: spec }] = await Promise.all([settle(resource.metadata), settle(resource.spec)]);
  if (metadata?.generation === undefined || spec === undefined) {
    const effect = effectOnSessions({ action: 'replace', object: live, live });
    return effect && `if a value that is not known yet changes it, ${effect}`;
  }
  if (metadata.generation <= (live.metadata.generation ?? 0)) return undefined;
  const object = { ...live, metadata, spec };
  const change: Change = { action: 'update', object, live, fields: diffObjects(live, object) };
  return effectOnSessions(change);
}
