import { inKeyOrder, type Dictionary } from '../../base/data';
import type { Container, EnvVar, SparkApplicationSpec } from '../../spark/application';
import { databaseOf } from '../../spark/jdbc';
import { RESTRICTED_CONTAINER } from '../../spark/security';
import type { TemplateDefinition } from '../definition';
import type { CatalogSettings } from '../settings';

// Spark fills in no variables in a catalog's options. So each client is made to read its own login, which then never
// passes through Spark's settings, and cannot reach an event log. Only a driver talks to a catalog.

export const LOGIN_CONTAINER = 'sparkyard-catalogs';

const FOLDER = '/opt/sparkyard/catalogs';
const SERVICE_FILE = `${FOLDER}/pg_service.conf`;

/** It stands in each spec, where any change to it would restart streams. */
const WRITE_SERVICES = `for name; do
user=CATALOG_\${name^^}_USERNAME password=CATALOG_\${name^^}_PASSWORD
printf '[%s]\\nuser=%s\\npassword=%s\\n' "$name" "\${!user}" "\${!password}"
done >${SERVICE_FILE}`;

/** The options by which a catalog's client finds its login. */
export function loginOptions(catalog: CatalogSettings): Dictionary {
  const { name, uri = '', credentials } = catalog;
  if (!credentials) return {};
  if (usesServiceFile(catalog)) return { uri: `${uri}${uri.includes('?') ? '&' : '?'}service=${name}` };
  if (databaseOf(uri) === 'mariadb') {
    return {
      'jdbc.credentialType': 'ENV',
      'jdbc.userKey': variableName(name, 'username'),
      'jdbc.pwdKey': variableName(name, 'password'),
    };
  }
  return Object.fromEntries(Object.keys(credentials.keys).map((part) => [part, `env:${variableName(name, part)}`]));
}

/** Brings the logins from their Secrets to the driver. */
export function loginLayer(catalogs: readonly CatalogSettings[]): TemplateDefinition {
  const inFile = catalogs.filter(usesServiceFile);
  const env = catalogs.filter((catalog) => !inFile.includes(catalog)).flatMap(variablesOf);
  if (inFile.length === 0) return env.length > 0 ? { driver: { env } } : {};

  const mount = { name: LOGIN_CONTAINER, mountPath: FOLDER };
  const writer: Container = {
    name: LOGIN_CONTAINER,
    command: ['bash', '-c', WRITE_SERVICES, LOGIN_CONTAINER, ...inFile.map(({ name }) => name)],
    env: inFile.flatMap(variablesOf),
    volumeMounts: [mount],
    resources: { requests: { cpu: '10m', memory: '32Mi' }, limits: { memory: '128Mi' } },
    securityContext: RESTRICTED_CONTAINER,
  };
  return {
    volumes: [{ name: LOGIN_CONTAINER, emptyDir: { medium: 'Memory', sizeLimit: '1Mi' } }],
    driver: {
      env: [...env, { name: 'PGSERVICEFILE', value: SERVICE_FILE }],
      volumeMounts: [{ ...mount, readOnly: true }],
      initContainers: [writer],
    },
  };
}

/** In place, for a merged job: the login is written on the driver's own image, so that no second one is pulled. */
export function matchLoginContainer({ driver, image, imagePullPolicy }: SparkApplicationSpec): void {
  const writer = driver.initContainers?.find(({ name }) => name === LOGIN_CONTAINER);
  if (!writer) return;
  writer.image ??= driver.image ?? image;
  if (imagePullPolicy) writer.imagePullPolicy ??= imagePullPolicy;
}

/** PostgreSQL's driver reads a login from a file, and from no variable. */
function usesServiceFile({ uri = '', credentials }: CatalogSettings): boolean {
  return credentials !== undefined && databaseOf(uri) === 'postgresql';
}

function variablesOf({ name, credentials }: CatalogSettings): EnvVar[] {
  if (!credentials) return [];
  return inKeyOrder(credentials.keys).map(([part, key]) => ({
    name: variableName(name, part),
    valueFrom: { secretKeyRef: { name: credentials.secret, key } },
  }));
}

function variableName(catalog: string, part: string): string {
  return `CATALOG_${catalog}_${part}`.toUpperCase();
}
