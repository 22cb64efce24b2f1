import type { Container } from '../spark/application';
import { LOOPBACK } from '../spark/ports';

/** Asks a server that listens on the pod's loopback address. The kubelet cannot, and an image may have no HTTP client. */
export function loopbackProbe(port: number, path: string): NonNullable<Container['livenessProbe']> {
  const steps = [
    `exec 3<>/dev/tcp/${LOOPBACK}/${port}`,
    `printf 'GET ${path} HTTP/1.0\\r\\n\\r\\n' >&3`,
    'read -r _ status _ <&3',
    '[[ $status == 200 ]]',
  ];
  return { exec: { command: ['bash', '-c', steps.join(' && ')] } };
}
