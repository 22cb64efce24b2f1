import { createHash, X509Certificate } from 'node:crypto';
import { setting } from './cluster';

function keyDigestOf(certificate: string) {
  const key = new X509Certificate(certificate).publicKey.export({ type: 'spki', format: 'der' });
  return createHash('sha256').update(key).digest('base64');
}

/** Headless Chromium, for which only these hosts exist, each at a local port. It trusts `certificate` for all of them. */
export function launchBrowser(ports: Record<string, number> = {}, certificate?: string) {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { chromium } = require(setting('PLAYWRIGHT'));
  const hosts = Object.entries(ports).map(([host, port]) => `MAP ${host} 127.0.0.1:${port}`);
  return chromium.launch({
    executablePath: setting('CHROMIUM'),
    args: [
      `--host-resolver-rules=${[...hosts, 'MAP * ~NOTFOUND'].join(', ')}`,
      // A browser that merely ignores a certificate's errors also ignores HSTS.
      ...(certificate ? [`--ignore-certificate-errors-spki-list=${keyDigestOf(certificate)}`] : []),
      '--no-proxy-server',
      '--disable-gpu',
      '--disable-quic',
    ],
  });
}
