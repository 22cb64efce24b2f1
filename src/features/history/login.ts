import type { Dictionary } from '../../base/data';
import type { RequiredSecret } from '../../base/manifest';
import { unexpanded } from '../../base/text';
import { defaultImage } from '../../job/images';
import type { Container, Volume } from '../../spark/application';
import { LOOPBACK } from '../../spark/ports';
import { sparkLine } from '../../spark/versions';
import type { LoginConfig } from './props';
import { HISTORY, type PlannedServer } from './server';

export const LOGIN_IMAGE = 'quay.io/oauth2-proxy/oauth2-proxy:v7.15.1';
export const LOGIN_REQUESTS = { cpu: '10m', memory: '32Mi' };
const LOGIN_PORT = 4180;

/** The entries of the Secret, by the variable that each fills. */
const SECRET_ENTRIES = { OAUTH2_PROXY_CLIENT_SECRET: 'client-secret', OAUTH2_PROXY_COOKIE_SECRET: 'cookie-secret' };
const CA = { name: 'login-ca', mountPath: '/etc/login-ca', readOnly: true };

export function secretsOfLogin({ namespace, config: { login } }: PlannedServer): RequiredSecret[] {
  if (!login) return [];
  const { secret, ca } = login;
  return [
    { namespace, name: secret, keys: Object.values(SECRET_ENTRIES), purpose: "the history server's login" },
    ...(ca ? [{ namespace, name: ca.secret, keys: [ca.key], purpose: "the CA of the login's provider" }] : []),
  ];
}

/**
 * Spark cannot know that TLS was ended before it, so it redirects the first view of each run to http://, where the
 * login's cookie is not sent. This header has the browser stay on HTTPS. It is ignored on a port-forward's plain HTTP.
 */
export function loginConf({ config, spark }: PlannedServer): Dictionary {
  const line = sparkLine(spark.version);
  if (!config.login || !line) return {};
  const filter = `org.sparkproject.jetty.${line.servlets}.HeaderFilter`;
  return {
    'spark.ui.filters': filter,
    [`spark.${filter}.param.headerConfig`]: 'set Strict-Transport-Security: max-age=31536000',
  };
}

export function loginVolumes({ ca }: LoginConfig): Volume[] {
  return ca ? [{ name: CA.name, secret: { secretName: ca.secret } }] : [];
}

/** oauth2-proxy. Its port is given the name that the Services point to. */
export function loginContainer(login: LoginConfig, { config, cluster }: PlannedServer, portName: string): Container {
  const httpGet = { path: '/ping', port: portName };
  return {
    name: 'login',
    image: login.image ?? defaultImage(LOGIN_IMAGE, cluster),
    command: ['/bin/oauth2-proxy'],
    args: loginFlags(login, config.ingress?.host).map(unexpanded),
    env: Object.entries(SECRET_ENTRIES).map(([name, key]) => ({
      name,
      valueFrom: { secretKeyRef: { name: login.secret, key } },
    })),
    ports: [{ name: portName, containerPort: LOGIN_PORT, protocol: 'TCP' }],
    resources: { requests: LOGIN_REQUESTS, limits: { memory: '256Mi' } },
    readinessProbe: { httpGet, periodSeconds: 5, timeoutSeconds: 5 },
    livenessProbe: { httpGet, periodSeconds: 30, timeoutSeconds: 10, failureThreshold: 5 },
    volumeMounts: login.ca && [CA],
  };
}

function loginFlags(login: LoginConfig, host: string | undefined): string[] {
  const { issuer, clientId, groups = [], emailDomains = ['*'], groupsClaim, scopes, ca } = login;
  return [
    '--provider=oidc',
    `--oidc-issuer-url=${issuer}`,
    `--client-id=${clientId}`,
    '--code-challenge-method=S256',
    '--insecure-oidc-skip-nonce=false',
    ...(host ? [`--redirect-url=https://${host}/oauth2/callback`] : []),
    ...(scopes ? [`--scope=${scopes.join(' ')}`] : []),
    ...(ca ? [`--provider-ca-file=${CA.mountPath}/${ca.key}`, '--use-system-trust-store=true'] : []),
    ...(groupsClaim ? [`--oidc-groups-claim=${groupsClaim}`] : []),
    ...groups.map((group) => `--allowed-group=${csvField(group)}`),
    ...emailDomains.map((domain) => `--email-domain=${domain}`),
    `--http-address=:${LOGIN_PORT}`,
    `--upstream=http://${LOOPBACK}:${HISTORY.port}/`,
    // The first view of a run replays its whole event log.
    '--upstream-timeout=10m',
    '--skip-provider-button=true',
    '--api-route=^/api/',
    // Groups are read only at a login, so this is how long somebody who has left one keeps access.
    '--cookie-expire=12h',
    '--session-cookie-minimal=true',
    '--silence-ping-logging=true',
  ];
}

/** A list flag is read as CSV, and a group from LDAP has commas in its name. */
function csvField(text: string): string {
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
