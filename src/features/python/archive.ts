import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { lineWithSecret } from '../../base/secrets';
import type { Code } from '../../job/code';

type Archive = Omit<Code, 'leftOut'>;

interface Fflate {
  zipSync(files: Record<string, Uint8Array>, options: { level: 0; mtime: Date }): Uint8Array;
  gzipSync(data: Uint8Array, options: { level: 9; mem: 8; mtime: 0 }): Uint8Array;
}

/** In base64 it leaves a third of what Kubernetes allows a pod's annotations to others. */
export const MOST_PACKED_KIB = 128;

/** A zip has local times, so this one is the same in every zone. */
const NO_TIME = new Date(2000, 0, 1, 12);

/** Many jobs share a folder, and each environment of a file reads it again. */
let latest: Archive | undefined;

/**
 * Absent if it would be too large.
 *
 * The same files give the same bytes on every machine, and in every release, or an unchanged job would restart. Node's
 * zlib does not promise that, so this uses a library of one exact version.
 */
export function archiveOf(files: ReadonlyMap<string, Buffer>): Archive | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Few commands need it, and all would wait for it.
  const fflate = require('fflate') as Fflate;
  const entries = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  // With "./", no name is a number or `__proto__`, which an object would treat in its own way.
  const byPath = Object.fromEntries(entries.map(([path, content]) => [`./${path}`, content]));
  // Compressed as one, the files take less room than each by itself.
  const zip = fflate.zipSync(byPath, { level: 0, mtime: NO_TIME });
  const digest = createHash('sha256').update(zip).digest('hex').slice(0, 16);
  if (latest?.digest === digest) return latest;

  const packed = fflate.gzipSync(zip, { level: 9, mem: 8, mtime: 0 });
  if (packed.length > MOST_PACKED_KIB * 1024) return undefined;
  latest = { digest, archive: Buffer.from(packed).toString('base64'), suspects: suspectsIn(files) };
  return latest;
}

/** The first line of each file that seems to hold a secret, as FILE:LINE. */
export function suspectsIn(files: ReadonlyMap<string, Buffer>): string[] {
  return [...files].flatMap(([path, content]) => {
    const line = isUtf8(content) && lineWithSecret(content.toString(), path.endsWith('.py'));
    return line ? `${path}:${line}` : [];
  });
}
