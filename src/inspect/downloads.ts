import { stringsIn } from '../base/data';
import type { KubeObject } from '../base/manifest';
import type { Path } from '../base/path';
import { STORE_IMAGE } from '../features/buckets/props';
import { LOGIN_IMAGE } from '../features/history/login';
import { fullName, IMAGE_KEYS } from '../features/policy/images';
import { defaultImage, defaultSparkImage } from '../job/images';
import { renderJob } from '../job/render';
import type { ClusterSettings } from '../job/settings';
import type { NamespacePlan, Plan } from '../platform/plan';
import { OPERATOR_IMAGE } from '../spark/operator';

export interface ImageDownload {
  readonly name: string;
  /** The public image to copy there, if `cluster.registry` has moved it. */
  readonly source?: string;
}

/** `dependencies`: pods also ask the repository for the POM, and for whatever it needs that their image lacks. */
export type JarDownload =
  | { readonly coordinates: string; readonly dependencies: boolean; readonly sha256?: string }
  | { readonly url: string; readonly sha256?: string };

/** All that a platform's pods fetch from registries, Maven, the package index and URLs, and so all that an air-gapped site must copy. */
export interface Downloads {
  readonly images: readonly ImageDownload[];
  readonly jars: readonly JarDownload[];
  /** Requirements of Python packages. Pods also ask the index for whatever those depend on. */
  readonly pip: readonly string[];
}

/** `objects` are the platform's synthesised ones. With `namespace`, only the pods of that one count. */
export function downloadsOf(plan: Plan, objects: readonly KubeObject[], namespace?: string): Downloads {
  const all = [...objects, ...Object.values(plan.namespaces).flatMap(applicationsOf)];
  const texts = all
    .filter(
      ({ metadata }) => metadata.namespace !== undefined && metadata.namespace === (namespace ?? metadata.namespace),
    )
    .flatMap(({ spec }) => [...stringsIn(spec)]);
  const images = texts.filter(([, path]) => namesImage(path)).map(([image]) => fullName(image));
  const jars = new Map(texts.flatMap(jarsIn).map((jar) => [JSON.stringify(jar), jar]));
  const requirements = texts.flatMap(requirementIn);
  return {
    images: [...new Set(images)].sort().map((name) => ({ name, source: sourceOf(name, plan.config.cluster) })),
    jars: [...jars.keys()].sort().map((key) => jars.get(key)!),
    pip: [...new Set(requirements)].sort(),
  };
}

/** Its jobs, and what a program gets that is submitted with any one template or none. */
function applicationsOf({ context, jobs, streams, connect, stardog }: NamespacePlan): KubeObject[] {
  const choices = [[], ...Object.keys(context.templates).map((name) => [name])];
  const submitted = choices.map((templates) => renderJob('any', { templates }, context));
  const rendered = [...Object.values(jobs), ...Object.values(streams), ...Object.values(connect), ...submitted];
  return [...rendered.map(({ application }) => application), ...(stardog ? [stardog.template] : [])];
}

function namesImage(path: Path): boolean {
  const key = String(path.at(-1));
  const isFreeText = ['labels', 'annotations', 'nodeSelector', 'envVars'].includes(String(path.at(-2)));
  return IMAGE_KEYS.includes(key) || (key === 'image' && !isFreeText);
}

function jarsIn([text, path]: [string, Path]): JarDownload[] {
  const [list, key] = [path.at(-2), path.at(-1)];
  if (list === 'args') return stagedBy(text);
  const items = text.match(/[^,\s]+/g) ?? [];
  if (list === 'packages' || key === 'spark.jars.packages')
    return items.map((coordinates) => ({ coordinates, dependencies: true }));
  if (list !== 'jars' && key !== 'spark.jars' && key !== 'mainApplicationFile') return [];
  return items.filter((item) => /^https?:/.test(item)).map((url) => ({ url: withoutSecrets(url) }));
}

/** Reads an argument of the Python init container. */
function requirementIn([text, path]: [string, Path]): string[] {
  const requirement = path.at(-2) === 'args' ? /^--require=(.+?)( --hash=.*)?$/.exec(text)?.[1] : undefined;
  return requirement ? [withoutSecrets(requirement)] : [];
}

/** Reads an argument of stage.sh. */
function stagedBy(argument: string): JarDownload[] {
  const pinned = /^--jar=(.+)@(\w+)$/.exec(argument);
  if (pinned) return [{ coordinates: pinned[1]!, dependencies: false, sha256: pinned[2] }];
  const [, coordinates] = /^--maven=(.+)/.exec(argument) ?? [];
  if (coordinates) return [{ coordinates, dependencies: true }];
  const [, sha256, url] = /^--url=[^,]*,(\w+),(.+)/.exec(argument) ?? [];
  return url ? [{ url: withoutSecrets(url), sha256 }] : [];
}

/** A query may hold a signature. */
function withoutSecrets(url: string): string {
  return url.replace(/\/\/[^/]*@/, '//').replace(/\?.*/, '');
}

function sourceOf(image: string, cluster: ClusterSettings | undefined): string | undefined {
  const spark = defaultSparkImage(image.slice(image.lastIndexOf(':') + 1), undefined);
  const isSource = (candidate: string): boolean => candidate !== image && defaultImage(candidate, cluster) === image;
  return [spark, OPERATOR_IMAGE, STORE_IMAGE, LOGIN_IMAGE].find(isSource);
}
