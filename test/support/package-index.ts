import { createHash } from 'node:crypto';
import { createServer, type RequestListener } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { zipSync } from 'fflate';

export const sha256 = (content: Uint8Array) => createHash('sha256').update(content).digest('hex');

/** A package index on this machine, which is its own proxy too. */
export class PackageIndex {
  readonly requests: string[] = [];
  /** As USER:PASSWORD. */
  login?: string;
  private readonly files = new Map<string, Uint8Array>();
  private readonly server;

  constructor(private readonly tls?: { key: string; cert: string }) {
    this.server = tls ? createTlsServer(tls, this.answer) : createServer(this.answer);
  }

  get origin() {
    return `${this.tls ? 'https' : 'http'}://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  get url() {
    return `${this.origin}/simple`;
  }

  async start() {
    await new Promise<void>((resolve) => this.server.listen(0, '127.0.0.1', resolve));
    return this;
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }

  /** A wheel with one module, which has its version as VERSION. */
  publish(name: string, version: string, requires: string[] = [], more: Record<string, string | Buffer> = {}) {
    const info = `${name}-${version}.dist-info`;
    const fields = [`Name: ${name}`, `Version: ${version}`, ...requires.map((each) => `Requires-Dist: ${each}`)];
    const texts = {
      [`${name}/__init__.py`]: `VERSION = "${version}"\n`,
      [`${info}/METADATA`]: `Metadata-Version: 2.1\n${fields.join('\n')}\n`,
      [`${info}/WHEEL`]: 'Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n',
      [`${info}/RECORD`]: '',
      ...more,
    };
    const entries = Object.entries(texts).map(([path, text]) => [path, new Uint8Array(Buffer.from(text))]);
    const wheel = zipSync(Object.fromEntries(entries), { level: 0 });
    this.files.set(`${name}-${version}-py3-none-any.whl`, wheel);
    return wheel;
  }

  private readonly answer: RequestListener = ({ url = '', headers }, response) => {
    this.requests.push(url);
    if (this.login && headers.authorization !== `Basic ${btoa(this.login)}`)
      return void response.writeHead(401, { 'WWW-Authenticate': 'Basic realm="index"' }).end();

    const [, folder, name] = new URL(url, this.origin).pathname.split('/');
    if (folder === 'files' && this.files.has(name)) return void response.end(this.files.get(name));
    const links = [...this.files]
      .filter(([file]) => file.startsWith(`${name}-`))
      .map(([file, content]) => `<a href="../../files/${file}#sha256=${sha256(content)}">${file}</a>`);
    response.writeHead(links.length > 0 ? 200 : 404, { 'Content-Type': 'text/html' });
    response.end(`<!DOCTYPE html><html><body>${links.join('\n')}</body></html>`);
  };
}
