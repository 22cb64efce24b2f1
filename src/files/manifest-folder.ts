import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { digest, mapValues, type Dictionary } from '../base/data';
import { waveOf, WAVES, type KubeObject } from '../base/manifest';
import { holds, refuseForeign, writeFolder } from './write';
import { DocumentFormatter, formatYaml } from './yaml-output';

/** The first line of each file. With the file's name, it is how a later synthesis knows its own. */
const MARK = '# Written by `sparkyard synth`, which replaces or deletes this file.';
const OUR_NAMES = new RegExp(
  `^(Chart\\.yaml|(templates/)?\\d-(${WAVES.join('|')})(_[a-z\\d-]+)?(\\.\\d+)?\\.k8s\\.yaml)$`,
);

/** Helm loads no file over 5 MiB. */
const CHART_FILE_BYTES = 4 * 1024 * 1024;

/** Objects by file name. The names sort in the order of applying: by wave, and there the cluster's own objects first. */
export function groupByFile(objects: readonly KubeObject[]): Dictionary<readonly KubeObject[]> {
  const groups: Record<string, KubeObject[]> = {};
  for (const object of objects) {
    const wave = waveOf(object);
    const { namespace } = object.metadata;
    (groups[`${WAVES.indexOf(wave)}-${wave}${namespace ? `_${namespace}` : ''}.k8s.yaml`] ??= []).push(object);
  }
  return Object.fromEntries(Object.entries(groups).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function manifestFiles(objects: readonly KubeObject[]): Dictionary {
  const formatter = new DocumentFormatter();
  return mapValues(groupByFile(objects), (group) => formatter.format(group));
}

/** A chart with no values, whose version changes when its objects do. */
export function chartFiles(platform: string, objects: readonly KubeObject[]): Dictionary {
  const chart = {
    apiVersion: 'v2',
    name: `${platform}-jobs`,
    description: `The templates, jobs and streams of the Spark platform ${platform}`,
    version: `1.0.0+${digest(objects)}`,
  };
  const formatter = new DocumentFormatter();
  const templates = Object.entries(groupByFile(objects)).flatMap(([name, group]) => {
    const parts = joinedForHelm(group.map((object) => literalForHelm(formatter.format([object]))));
    const partName = (index: number): string => (index === 0 ? name : name.replace('.k8s', `.${index + 1}.k8s`));
    return parts.map((text, index) => [`templates/${partName(index)}`, text] as const);
  });
  return { 'Chart.yaml': formatYaml(chart), ...Object.fromEntries(templates) };
}

/** The documents in as few files as Helm will load. */
function joinedForHelm(documents: readonly string[]): string[] {
  const files: string[] = [];
  let room = 0;
  for (const document of documents) {
    const bytes = Buffer.byteLength(document);
    if (bytes > room) {
      files.push('');
      room = CHART_FILE_BYTES;
    }
    files[files.length - 1] += document;
    room -= bytes;
  }
  return files;
}

/** Helm deletes `<no value>` after rendering, so that is hidden by an escape: `formatYaml` has put it in double quotes. */
function literalForHelm(text: string): string {
  return text.replace(/\{{2,}/g, '{{ "$&" }}').replaceAll('<no value>', '\\x3Cno value>');
}

/** Makes `files` the only synthesised files in `folder`, and gives those that it deleted. It touches no other file. */
export function replaceSynthesised(folder: string, files: Dictionary): string[] {
  const ours = ['', 'templates/']
    .flatMap((inside) => namesIn(join(folder, inside)).map((name) => inside + name))
    .filter((name) => OUR_NAMES.test(name) && holds(join(folder, name), (text) => text.startsWith(MARK)));
  refuseForeign(
    folder,
    Object.keys(files).filter((name) => !ours.includes(name)),
  );
  const obsolete = ours.filter((name) => !(name in files));
  writeFolder(
    folder,
    mapValues(files, (text) => `${MARK}\n${text}`),
    obsolete,
  );
  return obsolete;
}

// What cannot be read is not ours. Writing then says what is wrong with the folder.
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
