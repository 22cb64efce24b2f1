import type { ApiObject } from 'cdk8s';
import type { Construct } from 'constructs';
import type { Wave } from '../base/manifest';
import { keepNamespace } from './namespaces';
import type { Named } from './rbac';
import { addObject, metadataFor } from './resource';

export interface ClaimProps extends Named {
  readonly size: string;
  readonly storageClass?: string;
  /** Whether pods on different nodes mount it at once. */
  readonly shared: boolean;
  /** That of its first user. */
  readonly wave?: Wave;
}

/** A claim that outlives the platform. It goes in the wave of its first user, as it may stay Pending until then. */
export function addClaim(
  scope: Construct,
  id: string,
  { size, storageClass, shared, wave = 'workloads', ...named }: ClaimProps,
): ApiObject {
  keepNamespace(scope, named.namespace);
  return addObject(scope, id, {
    apiVersion: 'v1',
    kind: 'PersistentVolumeClaim',
    metadata: metadataFor(scope, { ...named, wave, keep: 'data' }),
    spec: {
      accessModes: [shared ? 'ReadWriteMany' : 'ReadWriteOnce'],
      storageClassName: storageClass,
      resources: { requests: { storage: size } },
    },
  });
}
