import * as pulumi from '@pulumi/pulumi';
import type { Dictionary } from '../base/data';
import { LABEL, type KubeObject } from '../base/manifest';
import { isApplication, isConnectServer } from '../deploy/objects';
import { isSettings } from '../deploy/scopes';

/** A program cannot read its stack's state, so this tells the guards what an update would remove. */
const OWNER = 'sparkyard/pulumi-owner';

const PATCH_FORCE = 'pulumi.com/patchForce';

/** Writes fields that another manager owns, such as the stack that left a retained object. */
export const TAKE_FIELDS = { [PATCH_FORCE]: 'true' };

const SKIP_AWAIT = { 'pulumi.com/skipAwait': 'true' };

/** Where the provider's own ways do not suit. */
const BY_KIND: Dictionary<Dictionary> = {
  CustomResourceDefinition: { 'pulumi.com/waitFor': 'condition=Established' },
  Job: { 'pulumi.com/replaceUnready': 'true' },
  // A claim may bind only when a job first uses it, a Service may have no replicas, and an Ingress no controller.
  PersistentVolumeClaim: SKIP_AWAIT,
  Service: SKIP_AWAIT,
  Ingress: SKIP_AWAIT,
};

/** Deleting a schedule would delete its live run with it. */
const KEEP_RUNS = { 'pulumi.com/deletionPropagationPolicy': 'orphan' };

export function ownerOf(component: string): string {
  return [pulumi.getProject(), pulumi.getStack(), component].join('/');
}

/** What an object has only under Pulumi. */
export function annotationsFor(object: KubeObject, owner: string, isRetained: boolean): Dictionary {
  const isOurs = object.metadata.labels?.[LABEL.platform] !== undefined;
  return {
    ...BY_KIND[object.kind],
    ...(isRetained && TAKE_FIELDS),
    ...(isOurs && (isApplication(object) || isConnectServer(object) || isSettings(object)) && { [OWNER]: owner }),
    ...(isOurs && object.kind === 'ScheduledSparkApplication' && KEEP_RUNS),
  };
}

/** Whether Pulumi deletes this application, this server or these settings, once `owner` no longer describes them. */
export function isDeletedBy(owner: string, { metadata: { annotations = {} } }: KubeObject): boolean {
  return annotations[OWNER] === owner && annotations[PATCH_FORCE] === undefined;
}
