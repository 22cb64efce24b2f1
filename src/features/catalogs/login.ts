import type { Dictionary } from '../../base/data';
import type { Problem } from '../../base/findings';
import type { RequiredSecret } from '../../base/manifest';
import { withoutNulls } from '../../job/merge';
import type { CatalogSettings } from '../../job/settings';
import { databaseOf } from '../../spark/jdbc';
import type { CatalogConfig } from './props';

type Credentials = NonNullable<CatalogConfig['credentials']>;
type Server = Pick<CatalogSettings, 'name' | 'type' | 'uri' | 'options'>;

const PARTS: Dictionary<readonly string[] | undefined> = {
  jdbc: ['username', 'password'],
  rest: ['token', 'credential'],
};

/** The Secret, and the entries of it, from which a driver takes a catalog's login. */
export function loginOf(server: Server, credentials: Credentials): NonNullable<CatalogSettings['credentials']> {
  const given = partsGiven(credentials);
  if (!('secret' in credentials)) {
    const keys = Object.fromEntries(Object.keys(given).map((part) => [part, part]));
    return { secret: `sparkyard-catalog-${server.name.replaceAll('_', '-')}`, keys };
  }
  const usual = Object.fromEntries(partsNeeded(server, given).map((part) => [part, part]));
  return { secret: credentials.secret, keys: { ...usual, ...given } };
}

export function loginSecret(
  { name, credentials }: CatalogSettings,
  config: CatalogConfig,
  namespace: string,
): RequiredSecret[] {
  if (!credentials || !config.credentials) return [];
  const keys = Object.values(credentials.keys);
  const source = sourceOf(config.credentials);
  return [{ namespace, name: credentials.secret, keys, purpose: `the login of catalog ${name}`, source }];
}

/** Paths start at `credentials`. */
export function* checkLogin(server: Server, credentials: Credentials): Generator<Problem> {
  const known = PARTS[server.type];
  if (!known) {
    const fix = "Remove it. The warehouse is reached with its bucket's credentials, and so is Glue.";
    yield { path: [], problem: 'is set, but only a JDBC or a REST catalog takes a login', fix };
    return;
  }
  if (server.type === 'jdbc' && !databaseOf(server.uri!)) {
    yield {
      path: [],
      problem:
        "is set, but this database's driver takes a password only from Spark's settings, where it would be in clear",
      fix: 'Use a jdbc:postgresql: or a jdbc:mariadb: address. The driver of MariaDB also speaks to MySQL.',
    };
    return;
  }
  const given = partsGiven(credentials);
  const section = 'secret' in credentials ? 'keys' : 'fromEnv' in credentials ? 'fromEnv' : 'fromPulumi';
  for (const part of Object.keys(given).filter((each) => !known.includes(each))) {
    const problem = `is no part of the login of a ${server.type.toUpperCase()} catalog`;
    yield { path: [section, part], problem, fix: `Name its ${known.join(server.type === 'jdbc' ? ' and ' : ' or ')}.` };
  }
  if (section === 'keys') return;
  for (const part of partsNeeded(server, given).filter((each) => given[each] === undefined))
    yield { path: [section, part], problem: 'is missing', fix: 'Add it.' };
}

function partsGiven(credentials: Credentials): Dictionary {
  if ('secret' in credentials) return withoutNulls(credentials.keys ?? {});
  return withoutNulls('fromEnv' in credentials ? credentials.fromEnv : credentials.fromPulumi);
}

function partsNeeded({ type, uri = '', options = {} }: Server, given: Dictionary): string[] {
  if (type !== 'jdbc') return given.credential === undefined ? ['token'] : [];
  const namesUser = /[?&]user=/.test(uri) || options['jdbc.user'] !== undefined;
  return namesUser ? ['password'] : ['username', 'password'];
}

function sourceOf(credentials: Credentials): RequiredSecret['source'] {
  if ('secret' in credentials) return undefined;
  return { from: 'fromEnv' in credentials ? 'env' : 'pulumi', names: partsGiven(credentials) };
}
