import { setting } from './cluster';

/** Headless Chromium, for which only these hosts exist, each at a local port. */
export function launchBrowser(ports: Record<string, number> = {}) {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { chromium } = require(setting('PLAYWRIGHT'));
  const hosts = Object.entries(ports).map(([host, port]) => `MAP ${host} 127.0.0.1:${port}`);
  return chromium.launch({
    executablePath: setting('CHROMIUM'),
    args: [
      `--host-resolver-rules=${[...hosts, 'MAP * ~NOTFOUND'].join(', ')}`,
      '--no-proxy-server',
      '--disable-gpu',
      '--disable-quic',
    ],
  });
}
