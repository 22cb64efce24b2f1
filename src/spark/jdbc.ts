/** The databases whose driver is pinned, by the scheme of their JDBC addresses. */
export const DATABASES = ['postgresql', 'mariadb'] as const;
export type Database = (typeof DATABASES)[number];

export function databaseOf(url: string): Database | undefined {
  return DATABASES.find((scheme) => url.startsWith(`jdbc:${scheme}:`));
}

/** The `HOST` or `HOST:PORT` of each server in a JDBC address. */
export function serversOf(url: string): string[] {
  return /\/\/([^/?;]+)/.exec(url)?.[1]?.split(',') ?? [];
}
