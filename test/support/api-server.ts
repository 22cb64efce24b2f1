import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';
import { isRecord } from '../../src/base/data';
import { resourceOf } from '../../src/kube/client';

export interface Call {
  verb: 'get' | 'list' | 'watch' | 'create' | 'update' | 'patch' | 'delete';
  /** `pods`, or `pods/log`. Empty for a path that names no resource. */
  resource: string;
  namespace?: string;
  name?: string;
  path: string;
  query: Record<string, string>;
  headers: IncomingMessage['headers'];
  body?: any;
}

/** `hang up` drops the request, `lose answer` carries it out first, and `ignore` leaves it waiting. */
export type Reply =
  { status: number; body?: any; headers?: Record<string, string> } | 'hang up' | 'lose answer' | 'ignore';

export const refusal = (status: number, reason: string, message = reason, headers?: Record<string, string>) => ({
  status,
  headers,
  body: { kind: 'Status', status: 'Failure', code: status, reason, message },
});

const PATH = /^\/(?:api|apis\/[^/]+)\/[^/]+(?:\/namespaces\/([^/]+)(?=\/))?\/([^/]+)(?:\/([^/]+))?(?:\/(.+))?$/;
const keyOf = (resource: string, namespace = '', name = '') => `${resource}/${namespace}/${name}`;

/** A Kubernetes API server in memory, over real HTTP. It has no controllers: the test plays them. */
export class ApiServer {
  readonly calls: Call[] = [];
  /** By `POD`, or by `POD/CONTAINER`. */
  readonly logs = new Map<string, string>();
  /** Whether a request for recent lines finds none. */
  areLogsOld = false;
  private readonly objects = new Map<string, any>();
  private readonly watches = new Map<ServerResponse, Call>();
  private readonly activity = new EventEmitter().setMaxListeners(0);
  private readonly http = createServer((request, response) => void this.serve(request, response));
  private readonly interceptors: ((call: Call) => Reply | undefined | void)[] = [];
  private history: { resource: string; type: string; object: any }[] = [];
  private version = 1;
  private oldestVersion = 0;
  private port = 0;

  static async start(...objects: any[]) {
    const server = new ApiServer();
    objects.forEach((object) => server.put(object));
    return server.resume();
  }

  /** Options for `connect`. */
  get connection() {
    return { server: `http://127.0.0.1:${this.port}`, token: 'test-token' };
  }

  get openWatches() {
    return this.watches.size;
  }

  /** The text of a kubeconfig whose context `test` leads here. */
  kubeconfig(namespace?: string) {
    return JSON.stringify({
      'current-context': 'test',
      clusters: [{ name: 'test', cluster: { server: this.connection.server } }],
      users: [{ name: 'test', user: { token: this.connection.token } }],
      contexts: [{ name: 'test', context: { cluster: 'test', user: 'test', namespace } }],
    });
  }

  async stop() {
    const closed = new Promise((resolve) => this.http.close(resolve));
    this.http.closeAllConnections();
    await closed;
  }

  /** Listens again, on the same port and with the same objects. */
  async resume() {
    await once(this.http.listen(this.port, '127.0.0.1'), 'listening');
    this.port = (this.http.address() as AddressInfo).port;
    return this;
  }

  get(kind: string, namespace: string | undefined, name: string) {
    return this.objects.get(keyOf(resourceOf(kind), namespace, name));
  }

  all(kind: string) {
    return [...this.objects.values()].filter((object) => object.kind === kind);
  }

  /** Creates or replaces an object, and tells the watches. */
  put(object: any) {
    const { namespace, name } = object.metadata;
    const old = this.get(object.kind, namespace, name);
    const born = old?.metadata ?? { uid: randomUUID(), creationTimestamp: new Date().toISOString() };
    const metadata = { uid: born.uid, creationTimestamp: born.creationTimestamp, ...object.metadata };
    return this.record(old ? 'MODIFIED' : 'ADDED', { ...object, metadata });
  }

  /** Takes another server's objects, with their revisions. */
  copyFrom(other: ApiServer) {
    for (const [key, object] of other.objects) this.objects.set(key, object);
    this.version = other.version;
  }

  /** Applies a JSON merge patch. */
  merge(kind: string, namespace: string | undefined, name: string, patch: any) {
    return this.put(merged(this.get(kind, namespace, name), patch));
  }

  remove(kind: string, namespace: string | undefined, name: string) {
    return this.record('DELETED', this.get(kind, namespace, name));
  }

  /** Sees each call first. With no reply, the call goes on as usual. */
  intercept(interceptor: (call: Call) => Reply | undefined | void) {
    this.interceptors.push(interceptor);
  }

  /** Gives each reply once, in order, to the next calls that match. */
  failNext(match: Partial<Call>, ...replies: Reply[]) {
    const matches = (call: any) => Object.entries(match).every(([key, value]) => call[key] === value);
    this.intercept((call) => (matches(call) ? replies.shift() : undefined));
  }

  /** Refuses all but these verbs, by resource, as RBAC does. */
  allowOnly(rights: Record<string, string[]>) {
    this.intercept(({ verb, resource }) =>
      rights[resource]?.includes(verb)
        ? undefined
        : refusal(403, 'Forbidden', `${resource} is forbidden: User "test" cannot ${verb} resource "${resource}"`),
    );
  }

  /** Carries each port-forward to a local port, by the pod's port that it asks for. */
  forwardPorts(localPorts: Record<number, number>) {
    const sockets = new WebSocketServer({ server: this.http });
    sockets.on('connection', (link, { url }) => {
      const port = Number(new URL(url!, 'http://server').searchParams.get('ports'));
      const target = connect(localPorts[port], '127.0.0.1');
      // The channels of data and of errors each open with the port's number.
      for (const channel of [0, 1]) link.send(Buffer.from([channel, port % 256, port >> 8]));
      target.on('data', (bytes) => link.send(Buffer.concat([Buffer.from([0]), bytes])));
      target.on('error', () => link.close()).on('close', () => link.close());
      link.on('message', (bytes: Buffer) => target.write(bytes.subarray(1))).on('close', () => target.destroy());
    });
  }

  closeWatches() {
    for (const response of this.watches.keys()) response.end();
    this.watches.clear();
  }

  /** Forgets the changes so far, so that a watch from before now gets 410. */
  compact() {
    this.history = [];
    this.oldestVersion = this.version;
  }

  /** Waits until `condition` gives something. It is asked after each call and each change. */
  async until<T>(condition: () => T) {
    for (;;) {
      const found = condition();
      if (found) return found;
      await once(this.activity, 'activity');
    }
  }

  private record(type: string, source: any) {
    const object = { ...source, metadata: { ...source.metadata, resourceVersion: String(++this.version) } };
    const change = { resource: resourceOf(object.kind), type, object };
    const key = keyOf(change.resource, object.metadata.namespace, object.metadata.name);
    if (type === 'DELETED') this.objects.delete(key);
    else this.objects.set(key, object);
    this.history.push(change);
    for (const [response, call] of this.watches) tell(response, call, change);
    this.activity.emit('activity');
    return object;
  }

  private async serve(request: IncomingMessage, response: ServerResponse) {
    const call = await callOf(request);
    this.calls.push(call);
    let reply: Reply | undefined | void;
    for (const interceptor of this.interceptors) reply ??= interceptor(call);
    if (reply === 'lose answer') this.answer(call);
    if (reply === 'lose answer' || reply === 'hang up') request.socket.destroy();
    else if (!reply && call.verb === 'watch') this.watch(call, response);
    else if (reply !== 'ignore') {
      const { status, body, headers } = reply ?? this.answer(call);
      response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
    }
    this.activity.emit('activity');
  }

  private watch(call: Call, response: ServerResponse) {
    const from = Number(call.query.resourceVersion);
    response.writeHead(200).flushHeaders();
    if (from < this.oldestVersion) {
      response.end(`${JSON.stringify({ type: 'ERROR', object: refusal(410, 'Expired').body })}\n`);
      return;
    }
    for (const change of this.history) if (change.object.metadata.resourceVersion > from) tell(response, call, change);
    this.watches.set(response, call);
    response.on('close', () => {
      this.watches.delete(response);
      this.activity.emit('activity');
    });
  }

  private answer(call: Call): Exclude<Reply, string> {
    const { verb, resource, namespace, query, body, headers } = call;
    const name = call.name ?? body?.metadata?.name;
    const old = this.objects.get(keyOf(resource.split('/')[0], namespace, name));
    const store = (object: any) => ({ status: old ? 200 : 201, body: query.dryRun ? object : this.put(object) });
    if (verb === 'list') return { status: 200, body: this.page(call) };
    if (verb === 'create')
      return old ? refusal(409, 'AlreadyExists', `${resource} "${name}" already exists`) : store(body);
    if (headers['content-type'] === 'application/apply-patch+yaml') return store({ status: old?.status, ...body });
    if (!old) return refusal(404, 'NotFound', `${resource} "${name}" not found`);
    if (resource === 'pods/log') {
      const log = this.logs.get(`${name}/${query.container}`) ?? this.logs.get(name);
      if (log === undefined) return refusal(400, 'BadRequest', `container in pod "${name}" is waiting to start`);
      return {
        status: 200,
        body: (query.sinceSeconds && this.areLogsOld ? '' : log)
          .split(/(?<=\n)/)
          .slice(-Number(query.tailLines ?? Infinity))
          .join(''),
      };
    }
    if (verb === 'get') return { status: 200, body: old };

    const expected = (verb === 'delete' ? body?.preconditions : body?.metadata) ?? {};
    if (['uid', 'resourceVersion'].some((key) => expected[key] && expected[key] !== old.metadata[key])) {
      return refusal(409, 'Conflict', 'the object has been modified');
    }
    if (verb === 'delete') return { status: 200, body: body?.dryRun ? old : this.remove(old.kind, namespace, name) };
    return store(verb === 'patch' ? merged(old, body) : body);
  }

  private page(call: Call) {
    const [version = String(this.version), after = ''] = call.query.continue?.split(' ') ?? [];
    const rest = [...this.objects]
      .filter(([key, object]) => key > after && key.startsWith(`${call.resource}/`) && selects(call, object))
      .sort(([a], [b]) => (a < b ? -1 : 1));
    const page = rest.slice(0, Number(call.query.limit ?? Infinity));
    const next = page.length < rest.length ? `${version} ${page.at(-1)![0]}` : undefined;
    return { items: page.map(([, object]) => object), metadata: { resourceVersion: version, continue: next } };
  }
}

async function callOf(request: IncomingMessage): Promise<Call> {
  const { pathname: path, searchParams } = new URL(request.url!, 'http://server');
  const query = Object.fromEntries(searchParams);
  const [, namespace, plural = '', name, sub] = PATH.exec(decodeURIComponent(path)) ?? [];
  const read = name || !plural ? 'get' : query.watch ? 'watch' : 'list';
  const verb = ({ POST: 'create', PUT: 'update', PATCH: 'patch', DELETE: 'delete' } as any)[request.method!] ?? read;
  const body = await text(request).catch(() => '');
  const resource = sub ? `${plural}/${sub}` : plural;
  return {
    verb,
    resource,
    namespace,
    name,
    path,
    query,
    headers: request.headers,
    body: body ? JSON.parse(body) : undefined,
  };
}

function tell(response: ServerResponse, call: Call, { resource, type, object }: any) {
  if (resource === call.resource && selects(call, object)) response.write(`${JSON.stringify({ type, object })}\n`);
}

function selects({ namespace, query }: Call, object: any) {
  const holds = (selector: string | undefined, read: (key: string) => string | undefined) =>
    (selector?.match(/(?:\([^)]*\)|[^,])+/g) ?? []).every((term) => {
      const [, not, key, operator, values = ''] = /^(!?)([^!= ]+) ?(!=|==?|in|notin)? ?\(?([^)]*)\)?$/.exec(term)!;
      const found = operator ? values.split(',').includes(read(key)!) : read(key) !== undefined;
      return found !== Boolean(not || operator === '!=' || operator === 'notin');
    });
  return (
    (!namespace || namespace === object.metadata.namespace) &&
    holds(query.labelSelector, (key) => object.metadata.labels?.[key]) &&
    holds(query.fieldSelector, (key) => key.split('.').reduce((value, step) => value?.[step], object))
  );
}

function merged(target: any, patch: any): any {
  if (!isRecord(patch)) return patch;
  const changed = Object.entries(patch).map(([key, value]) => [key, merged(target?.[key], value)]);
  return Object.fromEntries(
    Object.entries({ ...target, ...Object.fromEntries(changed) }).filter(([, value]) => value !== null),
  );
}
