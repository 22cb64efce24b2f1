import type { Dictionary } from '../../base/data';
import type { BucketAccess, BucketAuth } from '../settings';

const PROVIDERS = 'software.amazon.awssdk.auth.credentials';

/** Glue is called in the region, and with the credentials, of the warehouse's bucket. */
export function glueOptions({ region, auth }: BucketAccess): Dictionary {
  const provider = providerOf(auth);
  return {
    ...(region && { 'client.region': region }),
    ...(provider && { 'client.credentials-provider': `${PROVIDERS}.${provider}` }),
  };
}

/** The SDK's default chain falls back on the node's role, so it serves only where that is wanted. */
function providerOf(auth: BucketAuth): string | undefined {
  switch (auth.kind) {
    case 'keys':
      return 'EnvironmentVariableCredentialsProvider';
    case 'webIdentity':
      return 'WebIdentityTokenFileCredentialsProvider';
    case 'anonymous':
      return 'AnonymousCredentialsProvider';
    case 'instanceRole':
      return auth.roleArn === undefined ? undefined : 'ContainerCredentialsProvider';
  }
}
