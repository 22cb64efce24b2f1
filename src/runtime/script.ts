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
  /** Comes after merging, so that nothing in the script is taken for a placeholder. */
  enclose?(application: SparkApplication): SparkApplication;
  readonly warnings: readonly Finding[];
}

/** It brings its folder. One that imports nothing from there also runs from a folder that cannot travel, such as a home folder. */
export function readScript(file: string): Script {
  const text = readText(file);
  const goAlone = (error: ConfigError): Script => {
    if (importsNeighbour(file, text)) throw error;
    const script = loneScript(file, text, []);
    const reasons = error.findings.map((finding): Finding => ({
      ...finding,
      severity: 'warning',
      problem: `${finding.problem}. So the script goes alone`,
    }));
    return { ...script, warnings: [...reasons, ...script.warnings] };
  };

  let main: LocalMain;
  try {
    main = readLocalMain(file);
  } catch (error) {
    if (error instanceof ConfigError) return goAlone(error);
    throw error;
  }
  const { project, packed } = main;
  if (!packed) return goAlone(new ConfigError([aboutScript(file, { path: [], ...tooLarge(project) })]));
  if (project.files.size === 1 && Buffer.byteLength(text) <= MOST_KIB * 1024)
    return loneScript(file, text, project.leftOut);
  return { job: { type: 'Python', mainClass: null, ...packed }, warnings: [] };
}

function importsNeighbour(file: string, text: string): boolean {
  const imports = text.matchAll(/^[ \t]*(?:from[ \t]+(\w+)|import[ \t]+([\w., ]+))/gm);
  const modules = Array.from(imports, ([, from, list]) => (from ?? list!).split(',')).flat();
  return modules
    .map((module) => join(dirname(file), module.trim().split(/[. ]/)[0] || '-'))
    .some((path) => existsSync(`${path}.py`) || holdsModules(path));
}

function holdsModules(folder: string): boolean {
  return globSync('**/*.py', { cwd: folder, deep: 2 }).length > 0;
}

function aboutScript(file: string, problem: Problem): Finding {
  return toFinding({ ...problem, path: [], problem: `The script ${problem.problem}` }, { file });
}

/** It travels in an annotation of the driver pod and is mounted from there, so no pod waits for an init container. */
function loneScript(file: string, text: string, leftOut: readonly string[]): Script {
  if (Buffer.byteLength(text) > MOST_KIB * 1024) {
    const fix = 'Put it in a bucket with `sparkyard upload`, and make that the mainApplicationFile of a job.';
    throw unreadable({ file }, `The script is larger than ${MOST_KIB} KiB, which is all that a run can carry`, fix);
  }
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
