import type { RequiredSecret } from '../../base/manifest';
import { bucketsOf, type NamespaceSettings } from '../../job/settings';
import type { SparkApplication } from '../../spark/application';
import { jobOf } from '../../spark/model/job';

/** The Secrets that an application cannot start without, less those of its buckets and catalogs, which the platform sees to. */
export function secretsNamedBy(
  application: SparkApplication,
  purpose: string,
  settings: NamespaceSettings,
): RequiredSecret[] {
  const ofBuckets = bucketsOf(settings).flatMap(({ auth, ca }) => [auth.kind === 'keys' && auth.secret, ca?.name]);
  const logins = (settings.catalogs ?? []).flatMap(({ credentials }) => credentials ?? []);
  const isLogin = (name: string, key = ''): boolean =>
    logins.some(({ secret, keys }) => secret === name && Object.values(keys).includes(key));
  const { references, pods } = jobOf(application);
  const pullSecrets = pods.flatMap((pod) => pod.pullSecrets.map(({ value }) => value));
  return references
    .filter(({ kind, name, key }) => kind === 'Secret' && !ofBuckets.includes(name) && !isLogin(name, key))
    .map(({ name, key }) => ({
      namespace: settings.namespace,
      name,
      keys: key ? [key] : [],
      purpose,
      jobsOnly: true,
      ...(pullSecrets.includes(name) && { pullsImages: true }),
    }));
}
