import { canonicalJson, mapStrings, isRecord, own, valueAt } from '../base/data';
import { ANNOTATION } from '../base/manifest';
import type { Path } from '../base/path';
import { SecretFinder } from '../base/secrets';
import type { StreamDefinition, TemplateDefinition } from '../job/definition';
import { writerOf } from '../job/provenance';
import { renderJob, renderServer, renderStream, type Rendered } from '../job/render';
import { SECTIONS } from '../job/schema';
import { substitute } from '../job/substitute';
import { jobOf } from '../spark/model/job';
import { s3aKey } from '../spark/model/s3a';
import type { JobRequests } from '../spark/model/requests';
import type { JobAddress } from '../features/jobs/render';
import type { LoadedPlatform } from '../config/load';
import type { Merged, Origin } from '../config/platform-file';

export type ExplainedAddress = JobAddress<'job' | 'stream' | 'server'>;

export interface ValueSource extends Origin {
  readonly layer: 'platform' | 'template' | 'job' | 'stream' | 'server' | 'patch';
  readonly template?: string;
}

export interface ExplainedValue {
  /** In the words of a job: `executor.memory`, `metadata.labels.team`, `schedule.cron`. */
  readonly path: Path;
  /** `null` if the source removed it. */
  readonly value: unknown;
  readonly source: ValueSource;
  /** As the source has it, where placeholders or the platform made something else of that. */
  readonly written?: unknown;
  /** Where each placeholder in it is defined. */
  readonly placeholders: readonly (Origin & { readonly name: string })[];
  /** The nearest first. */
  readonly overrides: readonly { readonly value: unknown; readonly source: ValueSource }[];
}

export interface Explanation {
  readonly values: readonly ExplainedValue[];
  readonly requests: JobRequests;
}

/** One layer, as the environment leaves it or as the rest of the file has it. */
interface Written {
  readonly source: Pick<ValueSource, 'layer' | 'template'>;
  readonly definition: unknown;
  readonly filledIn: unknown;
  readonly inForce: boolean;
  readonly locate: (path: Path) => Origin;
}

type ExplainedPlatform = Pick<LoadedPlatform, 'props' | 'plan' | 'locate'>;

/** The platform file without its environment. */
type Bare = Pick<Merged, 'value' | 'locate'>;

const HIDDEN = '(not shown)';

/** Every value of a job's final spec, with its history. `bare` is given where an environment was merged over a file. */
export function explainJob(
  platform: ExplainedPlatform,
  bare: Bare | undefined,
  address: ExplainedAddress,
): Explanation {
  const { namespace, kind, name } = address;
  const rendered = platform.plan.namespaces[namespace]![SECTIONS[kind]][name]!;
  const { context } = platform.plan.namespaces[namespace]!;
  const final = inJobWords(rendered);
  const unpatched = rendered.patches.length > 0 ? inJobWords(withoutPatches(address, platform)) : undefined;
  const alone = inJobWords(withoutSettings(rendered, address, platform));
  const layers = layersOf(rendered, address, platform, bare);
  const secrets = new SecretFinder();
  secrets.learnAll([final, unpatched, context.vars, valueAt(bare?.value, ['vars'])]);

  const explain = (path: Path, value: unknown): ExplainedValue => {
    const found = layers.flatMap(({ source, definition, filledIn, locate, inForce }) => {
      const at = value === null ? valueAt(definition, path) !== undefined && path : placeIn(filledIn, final, path);
      return at ? { inForce, value: valueAt(definition, at), source: { ...source, ...locate(at) } } : [];
    });
    const inPlatform = value === null ? path : placeIn(alone, final, path);
    const ofPlatform = {
      value: inPlatform && valueAt(alone, inPlatform),
      source: { layer: 'platform' as const, ...platformOrigin(path, platform, namespace) },
    };
    const inUnpatched = unpatched && (value === null ? path : placeIn(unpatched, final, path));
    const beforePatches = (inUnpatched && valueAt(unpatched, inUnpatched)) ?? null;
    const isPatched = unpatched !== undefined && canonicalJson(beforePatches) !== canonicalJson(value);
    const ofPatch = isPatched ? { value, source: { layer: 'patch' as const } } : undefined;
    const winner = ofPatch ?? found.find(({ inForce }) => inForce) ?? { ...ofPlatform, value };
    // What an environment leaves alone shows in both forms of a layer.
    const losers = new Map([...found, ofPlatform].map((each) => [canonicalJson(each.source), each]));
    losers.delete(canonicalJson(winner.source));

    const differs = (other: unknown): boolean => canonicalJson(other) !== canonicalJson(value);
    const shown = (content: unknown): unknown => secrets.mask(content, final, path, HIDDEN);
    return {
      path,
      value: shown(value),
      source: winner.source,
      ...(differs(winner.value) && { written: shown(winner.value) }),
      placeholders: placeholdersIn(winner.value, platform, namespace),
      overrides: [...losers.values()]
        .filter((loser) => loser.value != null && differs(loser.value))
        .map((loser) => ({ value: shown(loser.value), source: loser.source })),
    };
  };

  const nulls = layers.flatMap(({ definition }) =>
    [...leavesOf(definition)].filter(([path, value]) => value === null && valueAt(final, path) === undefined),
  );
  const patchedAway = [...leavesOf(unpatched)].filter(([path]) => !placeIn(final, unpatched!, path));
  const removed = [
    ...new Map([...nulls, ...patchedAway].map(([path]) => [canonicalJson(path), explain(path, null)])).values(),
  ];
  return {
    values: [
      ...Array.from(leavesOf(final), ([path, value]) => explain(path, value)),
      ...removed.filter(({ overrides }) => overrides.length > 0),
    ],
    requests: jobOf(rendered.application.spec).requests,
  };
}

/** Highest first. Under an environment, each layer is followed by what it was without. */
function layersOf(
  { layers, application }: Rendered,
  { namespace, kind, name }: ExplainedAddress,
  platform: ExplainedPlatform,
  bare: Bare | undefined,
): Written[] {
  const { context, config } = platform.plan.namespaces[namespace]!;
  const { [ANNOTATION.sink]: sink = '', [ANNOTATION.checkpoint]: checkpoint = '' } =
    application.metadata.annotations ?? {};
  const files = [{ value: platform.props, locate: platform.locate }, ...(bare ? [bare] : [])];

  return layers.toReversed().flatMap(({ template }) => {
    const owner = template === undefined || own(config.templates, template) ? ['namespaces', namespace] : [];
    const place = template === undefined ? [...owner, SECTIONS[kind], name] : [...owner, 'templates', template];
    return files.map((file): Written => {
      const definition = valueAt(file.value, place);
      return {
        source: template === undefined ? { layer: kind } : { layer: 'template', template },
        definition,
        filledIn: substitute(definition, context, [], { name, sink, checkpoint }),
        inForce: file !== bare,
        locate: (path) => file.locate([...place, ...path]),
      };
    });
  });
}

function placeholdersIn(
  value: unknown,
  { props, locate }: ExplainedPlatform,
  namespace: string,
): ExplainedValue['placeholders'] {
  return Array.from(
    canonicalJson(value).matchAll(/(?<!\$)\$\{(vars|buckets)\.([^}]*)\}/g),
    ([, scope = '', key = '']) => {
      // A namespace that stands alone has its own vars, and a bucket may be of another platform.
      const places = [
        [scope, key, 'name'],
        ['namespaces', namespace, scope, key],
        [scope, key],
      ];
      const place = places.find((each) => valueAt(props, each) !== undefined);
      return { name: `${scope}.${key}`, ...(place && locate(place)) };
    },
  );
}

function inJobWords({ application, scheduled }: Rendered): Record<string, unknown> {
  const { labels, annotations } = application.metadata;
  const { schedule: cron, template: _, ...options } = scheduled?.spec ?? {};
  const metadata = { labels, ...(Object.keys(annotations ?? {}).length > 0 && { annotations }) };
  const { driver, executor, ...rest } = mapStrings(application.spec, (text, path) =>
    path.at(-1) === ANNOTATION.code
      ? `(an archive of ${Math.ceil(Buffer.byteLength(text, 'base64') / 1024)} KiB)`
      : text,
  );
  const spec = { ...shortFirst(rest), driver: shortFirst(driver), executor: shortFirst(executor) };
  return { metadata, ...(scheduled && { schedule: { cron, ...options } }), ...spec };
}

/** Puts images and sizes before the long maps and lists. */
function shortFirst(settings: object): Record<string, unknown> {
  const isLong = (value: unknown): number => Number(isRecord(value) || (Array.isArray(value) && value.some(isRecord)));
  return Object.fromEntries(Object.entries(settings).sort(([, a], [, b]) => isLong(a) - isLong(b)));
}

function withoutPatches({ namespace, kind, name }: ExplainedAddress, { plan }: ExplainedPlatform): Rendered {
  const { context, config } = plan.namespaces[namespace]!;
  return kind === 'stream'
    ? renderStream(name, config.streams![name]!, context)
    : renderJob(name, config.jobs![name]!, context);
}

/** The job as the platform alone would have it, which is what its layers override. */
function withoutSettings(
  { application, scheduled }: Rendered,
  { namespace, kind, name }: ExplainedAddress,
  { plan }: ExplainedPlatform,
): Rendered {
  const { context, config } = plan.namespaces[namespace]!;
  const { sink, checkpoint } = own(config.streams, name) ?? {};
  const { mainApplicationFile } = application.spec;
  if (kind === 'server') return renderServer(name, {}, context);
  return kind === 'stream'
    ? renderStream(name, { mainApplicationFile, sink, checkpoint } as StreamDefinition, context)
    : renderJob(name, { mainApplicationFile, schedule: scheduled?.spec.schedule }, context);
}

/** Lists that are replaced whole are one value, and so is whatever is empty. */
function* leavesOf(value: unknown, path: Path = []): Generator<[Path, unknown]> {
  const isWhole = Array.isArray(value) && !value.some(isRecord) && path[0] !== 'deps';
  const entries = isRecord(value)
    ? Object.entries(value)
    : Array.isArray(value) && !isWhole
      ? [...(value as unknown[]).entries()]
      : [];
  if (entries.length === 0 && value !== undefined) yield [path, value];
  for (const [key, item] of entries) yield* leavesOf(item, [...path, key]);
}

/** Where a layer has the value at a path of the final spec, which for a few settings is under another name. */
function placeIn(definition: unknown, final: Record<string, unknown>, path: Path): Path | undefined {
  const { metadata, ...spec } = final;
  const [role, field, key] = path;
  const otherName = [
    role === 'schedule' && field === 'cron' && ['schedule'],
    field === 'nodeSelector' && ['nodeSelector', key!],
    field === 'javaOptions' && ['sparkConf', `spark.${role}.extraJavaOptions`],
    key === ANNOTATION.sink && ['sink'],
    (key === ANNOTATION.checkpoint || field === 'spark.sql.streaming.checkpointLocation') && ['checkpoint'],
  ].find((other) => other && typeof valueAt(definition, other) === 'string');
  const view = {
    application: { metadata, spec },
    layers: [{ definition: definition as TemplateDefinition }],
  } as unknown as Rendered;
  return writerOf(path, view)?.path ?? (otherName || undefined);
}

/** Keys of the platform file behind what the platform sets. The first that the namespace or the file has counts. */
const PLATFORM_KEYS: readonly [setting: RegExp, ...keys: string[]][] = [
  [/(^|\/)image$/, 'spark.image', 'cluster.registry', 'spark.version'],
  [/_proxy|_PROXY|JAVA_TOOL_OPTIONS/, 'cluster.proxy'],
  [/podSecurityContext\/(runAs(User|Group)|fsGroup)$/, 'cluster.userId', 'podSecurity'],
  [/(^|\/)imagePullPolicy$/, 'spark.imagePullPolicy'],
  [/^sparkVersion$/, 'spark.version'],
  [/spark\.eventLog\.rolling/, 'history.rolling'],
  [/spark\.eventLog\./, 'history.eventLog'],
  [/prometheus|[mM]etrics/, 'metrics'],
  [/\/(podS|s)ecurityContext\//, 'podSecurity'],
  [/istio/, 'istio'],
  [/defaultJavaOptions|minRegisteredResourcesRatio/, 'fastStart'],
  [/safe-to-evict|do-not-disrupt/, 'protectDrivers'],
  ...['nodeSelector', 'tolerations', 'affinity', 'priorityClassName', 'imagePullSecrets'].map(
    (key): [RegExp, string] => [new RegExp(`(^|/)${key}(/|$)`), key],
  ),
];

function platformOrigin(path: Path, { props, plan, locate }: ExplainedPlatform, namespace: string): Origin {
  const setting = path.join('/');
  const bucket = Object.entries(plan.buckets).find(([, { access }]) => setting.includes(s3aKey('', access.name)))?.[0];
  const [, ...keys] = PLATFORM_KEYS.find(([pattern]) => pattern.test(setting)) ?? [];
  const places = bucket
    ? [['buckets', bucket]]
    : keys.flatMap((key) => [['namespaces', namespace, ...key.split('.')], key.split('.')]);
  const place = places.find((each) => valueAt(props, each) !== undefined);
  return place ? locate(place) : {};
}
