import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ANNOTATION } from '../../src/base/manifest';
import { replaceExport } from '../../src/features/stardog/files';
import { chartFiles, manifestFiles, replaceSynthesised } from '../../src/files/manifest-folder';
import { createFiles, writeFolder } from '../../src/files/write';
import { CLI, folderWith, ROOT, run } from '../support/cli';

const configMap = (wave: number, namespace?: string, data = {}) => ({
  apiVersion: 'v1',
  kind: 'ConfigMap',
  metadata: { name: 'a', namespace, annotations: { [ANNOTATION.wave]: String(wave) } },
  data,
});

test("files sort by wave, and there the cluster's own objects come first", () => {
  const names = Object.keys(manifestFiles([configMap(4, 'etl'), configMap(1, 'etl'), configMap(1), configMap(0)]));

  expect(names).toEqual([
    '0-foundation.k8s.yaml',
    '1-access.k8s.yaml',
    '1-access_etl.k8s.yaml',
    '4-applications_etl.k8s.yaml',
  ]);
});

test("synthesis deletes its own obsolete files, and keeps the user's, copies of ours among them", () => {
  const folder = folderWith({ 'kustomization.yaml': 'mine', '2-workloads_mine.k8s.yaml': 'mine' });
  replaceSynthesised(folder, manifestFiles([configMap(1, 'old'), configMap(1, 'etl')]));
  writeFileSync(join(folder, 'backup.yaml'), readFileSync(join(folder, '1-access_old.k8s.yaml')));

  expect(replaceSynthesised(folder, manifestFiles([configMap(1, 'etl')]))).toEqual(['1-access_old.k8s.yaml']);
  expect(readdirSync(folder)).toEqual([
    '1-access_etl.k8s.yaml',
    '2-workloads_mine.k8s.yaml',
    'backup.yaml',
    'kustomization.yaml',
  ]);
});

test('synthesis knows its own file after an editor has put a byte-order mark on it', () => {
  const folder = folderWith();
  const file = join(folder, '1-access_old.k8s.yaml');
  replaceSynthesised(folder, manifestFiles([configMap(1, 'old')]));
  writeFileSync(file, `\uFEFF${readFileSync(file, 'utf8')}`);

  expect(replaceSynthesised(folder, {})).toEqual(['1-access_old.k8s.yaml']);
});

test("a chart does not overwrite the user's own", () => {
  const folder = folderWith({ 'Chart.yaml': 'name: mine' });

  expect(() => replaceSynthesised(folder, chartFiles('a', [configMap(1, 'etl')]))).toThrow(
    /Chart\.yaml was not written by sparkyard/,
  );
  expect(readdirSync(folder)).toEqual(['Chart.yaml']);
});

test('a chart leaves Helm nothing to evaluate or to drop', () => {
  const files = chartFiles('a', [configMap(1, 'etl', { a: 'x {{ .Release }} {{{ y', b: 'x <no value>' })]);

  expect(files['templates/1-access_etl.k8s.yaml']).toContain(
    'a: x {{ "{{" }} .Release }} {{ "{{{" }} y\n  b: "x \\x3Cno value>"',
  );
});

test('a chart splits a file that Helm would not load, and deletes the parts that it no longer needs', () => {
  const folder = folderWith();
  const large = configMap(1, 'etl', { a: 'x'.repeat(1_500_000) });

  replaceSynthesised(folder, chartFiles('a', Array(5).fill(large)));

  const parts = ['1-access_etl.2.k8s.yaml', '1-access_etl.3.k8s.yaml'].map((name) => `templates/${name}`);
  expect(replaceSynthesised(folder, chartFiles('a', [large])).sort()).toEqual(parts);
});

test('a write that fails half way leaves the folder as it was', () => {
  const folder = folderWith({ first: 'old', 'last/inside': '' });

  expect(() => writeFolder(folder, { first: 'new', 'sub/second': 'new', last: 'new' })).toThrow(
    /last is a folder. Nothing was changed/,
  );
  expect(readdirSync(folder)).toEqual(['first', 'last']);
  expect(readFileSync(join(folder, 'first'), 'utf8')).toBe('old');
});

test('a folder that cannot be made is refused, and those made on the way to it go again', () => {
  const folder = folderWith({});

  expect(() => writeFolder(join(folder, 'a/b', 'c'.repeat(300)), { first: 'new' })).toThrow(/name too long/);
  expect(readdirSync(folder)).toEqual([]);
  expect(() => writeFolder('/proc/a/b', { first: 'new' })).toThrow(/Cannot write to \/proc\/a\/b/);
});

test('Ctrl-C in the middle of a write lets it finish', async () => {
  const folder = folderWith({ first: 'old' });
  const program = `
    const fs = require('node:fs');
    const { renameSync } = fs;
    fs.renameSync = (...paths) => (renameSync(...paths), process.kill(process.pid, 'SIGINT'));
    require('./lib/src/files/write').writeFolder(process.argv[1], { first: 'new', second: 'new' });`;
  await run(process.execPath, ['-e', program, folder], { cwd: ROOT });

  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['new', 'new']);
});

test('an export for Stardog neither replaces nor deletes a file of a folder that was set up by hand', () => {
  const folder = folderWith({ 'k8s-ca.crt': 'mine' });

  expect(() => replaceExport(folder, { 'k8s-ca.crt': 'ours' })).toThrow(/k8s-ca\.crt was not written by sparkyard/);
  replaceExport(folder, { 'spark-k8s.properties': 'ours' });
  expect(readFileSync(join(folder, 'k8s-ca.crt'), 'utf8')).toBe('mine');
});

test('output that the disk cuts short is a failure, and says so', async () => {
  const cwd = folderWith({ 'sparkyard.yaml': 'name: a' });
  const line = 'ulimit -f 1; exec "$0" "$1" dockerfile >Dockerfile';

  expect(await run('sh', ['-c', line, process.execPath, CLI], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^The output is cut short/),
  });
});

test('new files are all refused if one of them exists', () => {
  const folder = folderWith({ b: 'mine' });

  expect(() => createFiles(folder, { a: '', b: '' })).toThrow(/b exists already/);
  expect(existsSync(join(folder, 'a'))).toBe(false);
});
