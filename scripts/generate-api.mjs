// Writes api/, the report of all that later releases must keep working, and the reference page of the constructs, from
// the built code. With --check, only compares.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { COMMANDS } from '../lib/src/cli/catalogue.js';
import { createProgram } from '../lib/src/cli/program.js';
import { platformJsonSchema } from '../lib/src/config/editor-schema.js';
import { DEFINITION_SCHEMAS } from '../lib/src/job/schema.js';
import { APPLICATION_SPEC_SCHEMA } from '../lib/src/spark/crd/operator-schemas.js';
import { constructsPage } from './constructs-page.mjs';
import { writeGenerated } from './generated-file.mjs';

/** One file for all three entries, so that a type which they share is reported once. */
const ALL_ENTRIES = `import * as sparkyard from '../src/index';
import * as sparkyard_pulumi from '../src/pulumi/index';
import * as sparkyard_runtime from '../src/runtime/index';
export { sparkyard, sparkyard_pulumi, sparkyard_runtime };`;

/** The exports, and every type of ours that they lead to. */
function exportsReport() {
  const work = mkdtempSync(resolve('lib/api-'));
  const entry = join(work, 'index.d.ts');
  writeFileSync(entry, ALL_ENTRIES);
  const compilerOptions = { target: 'es2023', module: 'node16', types: ['node'], strict: true, skipLibCheck: true };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: entry,
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: 'report',
        reportFolder: work,
        reportTempFolder: work,
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  });
  try {
    const { succeeded } = Extractor.invoke(config, {
      localBuild: true,
      messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
    });
    if (!succeeded) throw new Error('The declarations have errors.');
    return readFileSync(join(work, 'report.api.md'), 'utf8');
  } finally {
    rmSync(work, { recursive: true });
  }
}

/** Less the marks of doc comments, and the thousands of lines that only repeat imports/types.ts. */
function abridged(report) {
  const imported = Array.from(
    readFileSync('imports/types.ts', 'utf8').matchAll(/^export interface (\w+)/gm),
    ([, name]) => name,
  );
  return report
    .replace(/^ *\/\/ (@public ?)?(\(undocumented\))?\n/gm, '')
    .replace(new RegExp(`^(interface (?:${imported.join('|')})) \\{$[^]*?^\\}`, 'gm'), '$1 { /* in imports/ */ }');
}

function* usageOf(command, path) {
  const words = command.registeredArguments.map((argument) => {
    const name = argument.name() + (argument.variadic ? '...' : '');
    return argument.required ? `<${name}>` : `[${name}]`;
  });
  yield [[path, ...command.aliases()].join('|'), ...words].join(' ');
  for (const { flags, argChoices, defaultValue, envVar } of command.options) {
    const notes = [
      argChoices?.join('|'),
      defaultValue !== undefined && `default ${defaultValue}`,
      envVar && `$${envVar}`,
    ];
    yield [`${path} ${flags}`, ...notes.filter(Boolean)].join('; ');
  }
  for (const inner of command.commands) yield* usageOf(inner, `${path} ${inner.name()}`);
}

function commands() {
  const names = Object.values(COMMANDS).flatMap((group) => group.map(({ name }) => name));
  return names.flatMap((name) => [
    ...usageOf(
      createProgram([name]).commands.find((command) => command.name() === name),
      name,
    ),
  ]);
}

const KUBERNETES_OWN = /\.(affinity|tolerations|resources|webhookResources)$/;

/** A line for each form that each key may take. */
function* keysOf(path, schema, isRequired = false) {
  for (const branch of schema.anyOf ?? []) yield* keysOf(path, { default: schema.default, ...branch }, isRequired);
  if (schema.anyOf) return;
  const {
    $ref,
    type = 'any',
    enum: choices,
    const: only,
    properties = {},
    required = [],
    additionalProperties,
    items,
  } = schema;
  const form = $ref?.split('/').at(-1).toUpperCase() ?? choices?.join('|') ?? only ?? type;
  const notes = [isRequired && 'required', schema.default !== undefined && `default ${JSON.stringify(schema.default)}`];
  yield [`${path}: ${form}`, ...notes.filter(Boolean)].join('; ');
  if (KUBERNETES_OWN.test(path)) return;
  for (const [key, field] of Object.entries(properties)) yield* keysOf(`${path}.${key}`, field, required.includes(key));
  if (typeof additionalProperties === 'object') yield* keysOf(`${path}.*`, additionalProperties);
  if (items) yield* keysOf(`${path}[]`, items);
}

function fileKeys() {
  // The operator's own fields are in imports/.
  const added = Object.entries(DEFINITION_SCHEMAS).flatMap(([kind, { properties }]) =>
    Object.entries(properties).flatMap(([key, field]) =>
      APPLICATION_SPEC_SCHEMA.properties[key] ? [] : [...keysOf(`${kind.toUpperCase()}.${key}`, field)],
    ),
  );
  return [...new Set([...keysOf('PLATFORM', platformJsonSchema()), 'PLATFORM.environments.*: PLATFORM', ...added])];
}

const write = (name, text) => writeGenerated(`api/${name}`, text, 'generate:api');
write('exports.md', abridged(exportsReport()));
write('commands.txt', `${commands().join('\n')}\n`);
write('file-keys.txt', `${fileKeys().join('\n')}\n`);
writeGenerated('docs/reference/constructs.md', constructsPage(), 'generate:api');
