import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { ConfigError } from '../base/errors';
import { toFinding, type Finding, type Problem } from '../base/findings';
import { suspectsIn } from '../features/python/archive';
import { plainName, readLocalMain, tooLarge, type LocalMain } from '../features/python/main-file';
import { readText, unreadable } from '../files/text';
import { secretWarnings } from '../job/code';
import type { JobDefinition } from '../job/definition';
import type { SparkApplication } from '../spark/application';

const ANNOTATION = 'sparkyard/script';
const VOLUME = 'sparkyard-script';
const FOLDER = '/opt/sparkyard/script';
/** Half of what Kubernetes allows a pod's annotations. */
const MOST_KIB = 128;

/** A local Python file, as a job. */
export interface Script {
  readonly job: JobDefinition;
  readonly warnings: readonly Finding[];
  /** Comes after merging, so that nothing in the script is taken for a placeholder. */
  enclose?(application: SparkApplication): SparkApplication;
}

/** With its folder, if that holds anything else. */
export function readScript(file: string): Script {
  const text = readText(file);
  let main: LocalMain;
  try {
    main = readLocalMain(file);
  } catch (error) {
    if (error instanceof ConfigError) return withoutFolder(file, error.findings[0]!);
    throw error;
  }
  const { project, packed } = main;
  if (!packed) return withoutFolder(file, aboutScript(file, tooLarge(project)));
  if (project.files.size === 1 && fitsAlone(text)) return loneScript(file, text, project.leftOut);
  return { job: { type: 'Python', mainClass: null, ...packed }, warnings: [] };
}

/**
 * For a folder that cannot travel, such as somebody's home. A script that imports nothing from there still runs.
 *
 * @throws ConfigError with the `obstacle`, for any other
 */
export function withoutFolder(file: string, obstacle: Finding): Script {
  const text = readText(file);
  if (!fitsAlone(text) || importsFrom(dirname(file), text)) throw new ConfigError([obstacle]);
  const script = loneScript(file, text, []);
  const warning: Finding = {
    ...obstacle,
    severity: 'warning',
    problem: `${obstacle.problem}. So the script goes alone`,
  };
  return { ...script, warnings: [warning, ...script.warnings] };
}

export function olderPlatform(file: string, namespace: string): Finding {
  const problem = `Namespace ${namespace} was deployed by an older release, whose pods cannot unpack a folder`;
  return unreadable({ file }, problem, 'Deploy the platform with this release.').findings[0]!;
}

function fitsAlone(text: string): boolean {
  return Buffer.byteLength(text) <= MOST_KIB * 1024;
}

function importsFrom(folder: string, text: string): boolean {
  const imports = text.matchAll(/^[ \t]*(?:from[ \t]+(\w+)|import[ \t]+([\w., ]+))/gm);
  const names = Array.from(imports, ([, from, list]) => (from ?? list!).split(',')).flat();
  return names
    .flatMap((name) => /\w+/.exec(name)?.[0] ?? [])
    .map((name) => join(folder, name))
    .some((path) => existsSync(`${path}.py`) || globSync('**/*.py', { cwd: path, deep: 2 }).length > 0);
}

function aboutScript(file: string, problem: Omit<Problem, 'path'>): Finding {
  return toFinding({ ...problem, path: [], problem: `The script ${problem.problem}` }, { file });
}

/** It travels in an annotation of the driver pod and is mounted from there, so no pod waits for an init container. */
function loneScript(file: string, text: string, leftOut: readonly string[]): Script {
  const name = plainName(file);
  const suspects = suspectsIn(new Map([[basename(file), Buffer.from(text)]]));
  const items = [{ path: name, fieldRef: { fieldPath: `metadata.annotations['${ANNOTATION}']` } }];
  return {
    job: {
      type: 'Python',
      mainClass: null,
      mainApplicationFile: `local://${FOLDER}/${name}`,
      volumes: [{ name: VOLUME, downwardAPI: { items } }],
      driver: { volumeMounts: [{ name: VOLUME, mountPath: FOLDER, readOnly: true }] },
    },
    warnings: Array.from(secretWarnings({ leftOut, suspects }), (problem) => aboutScript(file, problem)),
    enclose({ spec, ...application }) {
      // `driver.annotations` would pass through spark-submit's command line and Spark's own substitutions.
      const { template } = spec.driver;
      const metadata = {
        ...template?.metadata,
        annotations: { ...template?.metadata?.annotations, [ANNOTATION]: text },
      };
      return { ...application, spec: { ...spec, driver: { ...spec.driver, template: { ...template, metadata } } } };
    },
  };
}
