import { join } from 'node:path';
import { Option, type Command } from 'commander';
import type { Dictionary } from '../../base/data';
import { UsageError } from '../../base/errors';
import { printable, shellWord } from '../../base/text';
import { readPlatform } from '../../config/load';
import { PlatformFile } from '../../config/platform-file';
import { findPlatformFile } from '../../files/find';
import { createFiles, exists } from '../../files/write';
import { DEFAULT_FILE, withExamples } from '../flags';
import { commandLine, nextSteps } from '../next-steps';
import { print, say } from '../output';
import { inPromotionOrder, PIPELINES, type Stage } from '../starter/pipelines';
import { STARTER_STAGES, starterPlatform } from '../starter/platform';
import { pulumiProject, typescriptProject, type Project } from '../starter/project';

interface InitFlags {
  readonly ci?: keyof typeof PIPELINES;
  readonly typescript?: boolean;
  readonly pulumi?: boolean;
}

export function define(command: Command): void {
  command
    .description(
      'Write a first platform file: an S3 store, a history server and a job, which together fit a laptop cluster. ' +
        'It never overwrites a file. Beside a platform file that exists, --ci and --pulumi write only the rest.',
    )
    .argument('[dir]', 'the folder to write to', '.')
    .addOption(
      new Option('--ci <system>', 'also write a pipeline that tests, then deploys').choices(Object.keys(PIPELINES)),
    )
    .addOption(
      new Option(
        '--typescript',
        'write a project of constructs instead, for these commands, cdk8s and Pulumi',
      ).conflicts('ci'),
    )
    .addOption(
      new Option('--pulumi', 'also write a Pulumi project that deploys the file').conflicts(['ci', 'typescript']),
    )
    .action((folder: string, flags: InitFlags) => {
      if (flags.typescript) initTypescript(folder);
      else if (flags.pulumi) initPulumi(folder);
      else initFile(folder, flags);
    });
  withExamples(command, 'sparkyard init', 'sparkyard init analytics --ci gitlab', 'sparkyard init --typescript');
}

function initFile(folder: string, { ci }: InitFlags): void {
  const pipeline = ci && PIPELINES[ci];
  const present = findPlatformFile(join(folder, DEFAULT_FILE));
  const isNew = !exists(present);
  if (!isNew && !pipeline) {
    throw new UsageError(
      printable(`${present} exists already. Nothing was written.`),
      'Edit it, or name another folder.',
    );
  }

  if (isNew && pipeline && exists(join(folder, 'platform.ts'))) {
    throw new UsageError(
      'The pipeline deploys a platform file, and this platform is in TypeScript. Nothing was written.',
      'Have your pipeline run `npx jest` and `npx sparkyard check`, and then `npx sparkyard deploy` or `pulumi up`.',
    );
  }

  const files: Record<string, string> = {};
  if (isNew) files[DEFAULT_FILE] = starterPlatform(folder, { withPipeline: Boolean(pipeline) });
  const stages = isNew ? STARTER_STAGES : stagesOf(present);
  if (pipeline) files[pipeline.file] = pipeline.write(stages);
  create(folder, files);

  if (pipeline)
    say(
      `\nThe pipeline installs with \`npm ci\`, so commit a package.json and a lock file that have sparkyard.\n${pipeline.setUp(stages)}`,
    );
  if (!isNew) return;
  say(
    nextSteps([
      ...enter(folder),
      [commandLine('deploy', ...(pipeline ? ['-e', 'dev'] : [])), 'installs the platform in your current kube context'],
      [commandLine('submit', 'pi'), 'runs a job, and says where it is in the history server'],
    ]),
  );
}

function initPulumi(folder: string): void {
  const project = pulumiProject(folder);
  const isNew = !exists(findPlatformFile(join(folder, DEFAULT_FILE)));
  const platform: Dictionary = isNew ? { [DEFAULT_FILE]: starterPlatform(folder, { withPipeline: false }) } : {};
  createProject(folder, { ...project, files: { ...platform, ...project.files } });
  say(
    nextSteps([
      ...enter(folder),
      [project.install],
      ['pulumi stack init dev'],
      ['pulumi up', 'installs the platform in your current kube context'],
    ]),
  );
}

function initTypescript(folder: string): void {
  const project = typescriptProject(folder);
  createProject(folder, project);
  say(
    nextSteps([
      ...enter(folder),
      [project.install],
      ['npx jest', 'runs the first test'],
      ['npx sparkyard explain pi', "shows the job's final spec"],
      ['npx sparkyard deploy', 'installs the platform in your current kube context, as `pulumi up` would'],
      ['npx sparkyard submit pi', 'runs a job, and says where it is in the history server'],
    ]),
  );
}

function createProject(folder: string, { files, notice }: Project): void {
  create(folder, files);
  if (!('.gitignore' in files)) say('\nYour .gitignore is as it was. It should have node_modules/ and dist/.');
  if (notice) say(`\n${notice}`);
}

function create(folder: string, files: Dictionary): void {
  createFiles(folder, files);
  for (const name of Object.keys(files)) print(`Wrote ${printable(join(folder, name))}`);
}

function enter(folder: string): (readonly [string])[] {
  return folder === '.' ? [] : [[`cd ${shellWord(folder)}`]];
}

/** Each environment deploys its namespaces that have a `deployer`, or all of them if none has. */
function stagesOf(file: string): Stage[] {
  const stages = new PlatformFile(file).environments.flatMap((env) => {
    const all = Object.entries(readPlatform(file, { env }).plan.config.namespaces);
    const withDeployer = all.filter(([, { deployer }]) => deployer);
    if (withDeployer.length === 0)
      say(`No namespace of ${env} has \`deployer: true\`, which makes the pipeline's account.`);
    const namespaces = (withDeployer.length > 0 ? withDeployer : all).map(([name]) => name);
    return namespaces.length > 0 ? [{ env, namespaces }] : [];
  });
  if (stages.length === 0) {
    const problem = printable(`${file} has no environment with a namespace, so a pipeline has nowhere to deploy.`);
    throw new UsageError(problem, 'Add `environments: { dev: {}, prod: {} }`, with what differs in each.');
  }
  return inPromotionOrder(stages);
}
