import type { CatalogSettings } from '../../job/settings';
import { serversOf } from '../../spark/jdbc';

const USUAL_PORTS = new Map([
  ['postgresql', 5432],
  ['mariadb', 3306],
  ['mysql', 3306],
  ['sqlserver', 1433],
]);

/** The servers that a driver calls for a catalog. `undefined` stands for a public HTTPS service. */
export function addressesOf({ type, uri = '', options = {} }: CatalogSettings): (string | undefined)[] {
  // Such as the OAuth server of a REST catalog.
  const inOptions = Object.values(options).filter((value) => /^https?:\/\//.test(value));
  const servers = type === 'jdbc' ? databaseServers(uri) : type === 'hive' ? uri.split(',') : [uri];
  const callsAws = type === 'glue' && options['glue.endpoint'] === undefined;
  return [...[...servers, ...inOptions].filter((address) => URL.canParse(address)), ...(callsAws ? [undefined] : [])];
}

function databaseServers(uri: string): string[] {
  const usualPort = USUAL_PORTS.get(uri.split(':')[1]!);
  return serversOf(uri).flatMap((server) => {
    if (/:\d+$/.test(server)) return `tcp://${server}`;
    return usualPort ? `tcp://${server}:${usualPort}` : [];
  });
}
