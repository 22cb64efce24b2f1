import { valueAt } from '../base/data';
import type { Path } from '../base/path';
import { TOKEN } from '../features/connect/names';
import { withoutNulls } from '../job/merge';
import { mainContainerOf, ROLES, type Container, type Role } from '../spark/application';
import { stockImageOf } from '../spark/model/image';
import { moveConfToFields } from './conf';
import { JobDraft } from './draft';
import type { Field } from './field';
import { carryMetadata, nameOf, namespaceOf } from './metadata';
import { conform } from './structure';

const OURS_TO_SET = 'is for the platform to set';
const SET_EXPOSE = "If pods use the server, set its `expose`, and give them its token and its Service's new name.";

/** Settings that the operator overwrote, or that the platform decides. */
const DECIDED_ELSEWHERE =
  /^spark\.(driver\.(host|bindAddress)|kubernetes\.(driver\.pod\.name|executor\.podNamePrefix)|connect\.(grpc\.binding|authenticate)\..*)$/;

const REPLACED_IN_SERVER = ['command', 'args', 'lifecycle', 'startupProbe', 'readinessProbe', 'livenessProbe'];

/** A SparkConnect of the Kubeflow operator. Its `server` is a job's `driver`. */
export function fromSparkConnect(object: Field, defaultNamespace: string): JobDraft {
  const spec = object.at('spec').required();
  const draft = new JobDraft('server', nameOf(object), namespaceOf(object) ?? defaultNamespace, object, spec);
  const carry = (path: Path, field: Field): void => draft.set(path, withoutNulls(field.take()), field);
  for (const key of ['sparkVersion', 'image', 'sparkConf', 'hadoopConf', 'dynamicAllocation'])
    carry([key], spec.at(key));
  for (const key of ['cores', 'memory', 'template']) carry(['driver', key], spec.at('server', key));
  for (const key of ['cores', 'memory', 'instances', 'template']) carry(['executor', key], spec.at('executor', key));
  carryMetadata(draft, object);
  conform(draft);

  const service = spec.at('server', 'service');
  service.take();
  const problem = 'Any pod could reach this server. Now only submitters can, by `sparkyard connect`';
  draft.notify(service.ifPresent() ?? object, 'changed', problem, SET_EXPOSE);

  undoShell(draft);
  dropAccessSettings(draft);
  for (const role of ROLES) liftTemplate(draft, role);
  moveConfToFields(draft);
  settleImage(draft);
  const { executor, dynamicAllocation } = draft.definition;
  if (executor?.instances && dynamicAllocation?.enabled !== false) {
    const change = dynamicAllocation?.maxExecutors ? 'no longer counts' : 'is now the most that the server takes';
    const fix = 'To keep some while it is idle, set dynamicAllocation.minExecutors.';
    draft.notify(['executor', 'instances'], 'changed', `${change}: it holds no executor while it is idle`, fix);
    if (dynamicAllocation?.maxExecutors) draft.remove(['executor', 'instances']);
  }
  return draft;
}

/** The operator put each setting into a shell line, which took its quotes off and filled in its variables. */
function undoShell(draft: JobDraft): void {
  for (const section of ['sparkConf', 'hadoopConf'] as const) {
    for (const [key, value] of Object.entries(draft.definition[section] ?? {})) {
      const [, quote, inner = value] = /^(["'])((?:(?!\1).)*)\1$/s.exec(value) ?? [];
      const separator = section === 'hadoopConf' || key.startsWith('spark.hadoop.') ? '.' : ':';
      const variable = (_: string, braced?: string, bare?: string): string => `\${env${separator}${braced ?? bare}}`;
      const meant = quote === "'" ? inner : inner.replace(/\$\{([A-Za-z_]\w*)\}|\$([A-Za-z_]\w*)/g, variable);
      if (meant === value) continue;
      draft.set([section, key], meant);
      const fix = meant === inner ? 'None is needed.' : 'Give executors that variable too.';
      draft.notify([section, key], 'changed', "is no longer read by a shell, so it is now in Spark's own syntax", fix);
    }
  }
}

function dropAccessSettings(draft: JobDraft): void {
  for (const key of Object.keys(draft.definition.sparkConf ?? {}).filter((key) => DECIDED_ELSEWHERE.test(key)))
    drop(draft, ['sparkConf', key], OURS_TO_SET, key.startsWith('spark.connect.') ? SET_EXPOSE : 'None is needed.');
  const main = mainOf(draft, 'driver');
  const token = main?.value.env?.findIndex(({ name }) => name === TOKEN.variable) ?? -1;
  if (token >= 0) drop(draft, [...main!.path, 'env', token], OURS_TO_SET, SET_EXPOSE);
}

function drop(draft: JobDraft, path: Path, problem: string, fix: string): void {
  if (draft.get(path) === undefined) return;
  draft.notify(path, 'not-carried', problem, fix);
  draft.remove(path);
}

function mainOf(draft: JobDraft, role: Role): { value: Container; path: Path } | undefined {
  const containers = draft.definition[role]?.template?.spec?.containers;
  const value = mainContainerOf(containers, role);
  return value && { value, path: [role, 'template', 'spec', 'containers', containers!.indexOf(value)] };
}

/** What only a template could say there has a field here, which would overwrite it. */
function liftTemplate(draft: JobDraft, role: Role): void {
  const move = (from: Path, to: Path): void => {
    const value = draft.get(from) as string | number | undefined;
    if (value === undefined) return;
    draft.set(to, String(value), draft.originOf(from));
    draft.remove(from);
  };
  for (const key of ['serviceAccount', 'serviceAccountName'])
    move([role, 'template', 'spec', key], [role, 'serviceAccount']);
  const main = mainOf(draft, role);
  if (!main) return;
  const at = (...steps: Path): Path => [...main.path, ...steps];

  move(at('image'), [role, 'image']);
  move(at('imagePullPolicy'), ['imagePullPolicy']);
  if (role === 'driver') {
    move(at('resources', 'requests', 'cpu'), [role, 'coreRequest']);
    move(at('resources', 'limits', 'cpu'), [role, 'coreLimit']);
    for (const key of REPLACED_IN_SERVER) drop(draft, at(key), OURS_TO_SET, 'None is needed.');
    for (const bound of ['requests', 'limits']) {
      const problem = "gives way to the server's heap and its overhead";
      drop(draft, at('resources', bound, 'memory'), problem, 'Set driver.memory and driver.memoryOverhead.');
    }
  }
  const isBare = Object.keys(main.value).length === 1 && draft.list(main.path.slice(0, -1)).length === 1;
  if (isBare && Object.keys(valueAt(draft.definition, [role, 'template', 'spec'])!).length === 1)
    draft.remove(main.path);
}

/** On a stock image the platform brings the jars, those of the server among them. */
function settleImage(draft: JobDraft): void {
  const [ofServer, ofExecutors] = ROLES.map((role) => draft.definition[role]?.image ?? draft.definition.image);
  if (ofServer === undefined || ofServer !== ofExecutors) return;
  for (const role of ROLES) {
    draft.set(['image'], draft.get([role, 'image']), draft.originOf([role, 'image']));
    draft.remove([role, 'image']);
  }
  const version = stockImageOf(ofServer)?.version;
  if (!version || !ofServer.endsWith(`:${version}`)) return;
  draft.remove(['image']);
  draft.set(['sparkVersion'], version);
  const ofItsJar = draft.list(['deps', 'packages']).findIndex((each) => String(each).includes(':spark-connect_'));
  if (ofItsJar >= 0) draft.remove(['deps', 'packages', ofItsJar]);
}
