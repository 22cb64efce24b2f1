import { table } from '../../base/text';
import type { Downloads, JarDownload } from '../../inspect/downloads';

export function formatDownloads({ images, jars, pip }: Downloads): string {
  const sections = {
    Images: images.map(({ name, source }) => ['', name, source ? `a copy of ${source}` : '']),
    Jars: jars.map(jarRow),
    'Python packages': pip.map((requirement) => ['', requirement]),
  };
  return Object.entries(sections)
    .filter(([, rows]) => rows.length > 0)
    .map(([heading, rows]) => `${heading}\n${table(rows)}`)
    .join('\n\n');
}

function jarRow(jar: JarDownload): string[] {
  return 'url' in jar ? ['', jar.url] : ['', jar.coordinates, jar.dependencies ? 'with its dependencies' : ''];
}
