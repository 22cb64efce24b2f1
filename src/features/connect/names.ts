import type { Dictionary } from '../../base/data';
import { LABEL } from '../../base/manifest';
import { NAME_LIMITS } from '../../spark/names';

const PREFIX = 'spark-connect-';

export const CONNECT_PORT = { name: 'grpc', number: 15002 };

/** Spark 4's server and its Python client both read the token from this variable. */
export const TOKEN = { variable: 'SPARK_CONNECT_AUTHENTICATE_TOKEN', key: 'token' };

export const LONGEST_NAME = NAME_LIMITS.application - PREFIX.length;

/** On every server's own pod, and on no executor. */
export const SERVER_POD: Dictionary = { [LABEL.component]: 'connect' };

/** That of a server's Deployment, ConfigMap, Service and NetworkPolicy. */
export function objectNameOf(server: string): string {
  return PREFIX + server;
}
