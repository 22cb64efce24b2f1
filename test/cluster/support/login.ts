// What a login needs around it: an OIDC provider in the cluster, and something that ends TLS as an ingress controller would.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer } from 'node:tls';
import { connect as connectCluster } from '../../../src/kube/connect';
import { forwardPort } from '../../../src/kube/tunnel';
import { folderWith } from '../../support/cli';
import { apply, kubectl, list, setting, succeed } from './cluster';

export const HISTORY_HOST = 'history.example.com';
/** A group from LDAP, since its commas must reach the proxy whole. */
export const GROUP = 'cn=data,ou=groups';
const CLIENT = { id: 'spark', secret: 'secret-of-the-client' };

export class LoginSurroundings {
  readonly providerHost: string;
  /** The platform's `history.login`. */
  readonly login: object;
  private readonly folder = folderWith();
  private readonly closers: (() => unknown)[] = [];

  /** The provider runs in `namespace`, which must exist. */
  constructor(private readonly namespace: string) {
    this.providerHost = `id.${namespace}.svc`;
    const issuer = `https://${this.providerHost}`;
    this.login = { issuer, clientId: CLIENT.id, secret: 'login', groups: [GROUP], ca: { secret: 'login' } };
  }

  /** Its users are `member` and `outsider`. */
  async startProvider() {
    const { namespace, providerHost } = this;
    const request = `req -x509 -newkey rsa:2048 -nodes -keyout tls.key -out tls.crt -subj /CN=id -addext subjectAltName=DNS:${providerHost}`;
    await succeed('openssl', request.split(' '), { cwd: this.folder });
    const metadata = { name: 'id', namespace, labels: { app: 'id' } };
    const program = readFileSync(join(__dirname, '../stand-ins/oidc-provider.mjs'), 'utf8');
    const env = {
      ISSUER: `https://${providerHost}`,
      CLIENT_ID: CLIENT.id,
      CLIENT_SECRET: CLIENT.secret,
      USERS: JSON.stringify({ member: ['staff', GROUP], outsider: ['staff', 'cn=data'] }),
    };
    const container = {
      name: 'id',
      image: setting('NODE_IMAGE'),
      command: ['node', '/tls/provider.mjs'],
      env: Object.entries(env).map(([name, value]) => ({ name, value })),
      volumeMounts: [{ name: 'tls', mountPath: '/tls' }],
      readinessProbe: { tcpSocket: { port: 8443 }, periodSeconds: 1 },
    };
    const stringData = { 'tls.crt': this.certificate, 'tls.key': this.read('tls.key'), 'provider.mjs': program };
    const volumes = [{ name: 'tls', secret: { secretName: 'id' } }];
    await apply(
      { apiVersion: 'v1', kind: 'Secret', metadata, stringData },
      { apiVersion: 'v1', kind: 'ServiceAccount', metadata },
      {
        apiVersion: 'v1',
        kind: 'Pod',
        metadata,
        spec: { serviceAccountName: 'id', terminationGracePeriodSeconds: 0, containers: [container], volumes },
      },
      {
        apiVersion: 'v1',
        kind: 'Service',
        metadata,
        spec: { selector: metadata.labels, ports: [{ port: 443, targetPort: 8443 }] },
      },
    );
  }

  /** What the user must create beside the history server. */
  secretIn(namespace: string) {
    const stringData = {
      'client-secret': CLIENT.secret,
      'cookie-secret': '0123456789abcdef0123456789abcdef',
      'ca.crt': this.certificate,
    };
    return { apiVersion: 'v1', kind: 'Secret', metadata: { name: 'login', namespace }, stringData };
  }

  /** The local ports at which a browser finds the provider, and the history server's Service. */
  async expose(historyNamespace: string): Promise<Record<string, number>> {
    await kubectl('wait', 'pod/id', '-n', this.namespace, '--for=condition=Ready');
    const service = await this.forward(historyNamespace, 'spark-history');
    const ingress = createServer({ cert: this.certificate, key: this.read('tls.key') }, (socket) =>
      pipeline(socket, connect(service, '127.0.0.1'), socket, () => socket.destroy()),
    );
    await once(ingress.listen(0, '127.0.0.1'), 'listening');
    this.closers.push(() => ingress.close());
    return {
      [HISTORY_HOST]: (ingress.address() as any).port,
      [this.providerHost]: await this.forward(this.namespace, 'id'),
    };
  }

  get certificate() {
    return this.read('tls.crt');
  }

  close() {
    for (const close of this.closers) close();
  }

  private read(file: string) {
    return readFileSync(join(this.folder, file), 'utf8');
  }

  /** To the port of the pod that the Service leads to. kubectl's own forward ends when a browser resets a connection. */
  private async forward(namespace: string, service: string): Promise<number> {
    const [{ endpoints, ports }] = await list(
      'endpointslices',
      '-n',
      namespace,
      '-l',
      `kubernetes.io/service-name=${service}`,
    );
    const cluster = await connectCluster({ kubeconfig: setting('KUBECONFIG') });
    const forward = await forwardPort(cluster, { namespace, pod: endpoints[0].targetRef.name, port: ports[0].port });
    this.closers.push(
      () => forward.close(),
      () => cluster.close(),
    );
    return forward.port;
  }
}
