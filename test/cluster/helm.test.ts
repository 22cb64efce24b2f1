import fc from 'fast-check';
import { parse } from 'yaml';
import { chartFiles } from '../../src/files/manifest-folder';
import { awkwardText, configMapWith } from '../support/awkward';
import { folderWith } from '../support/cli';
import { KEYS, PY, synth } from '../support/platform';
import { succeed } from './support/cluster';

test('Helm renders any text of a chart as it was', async () => {
  const object = configMapWith(fc.sample(awkwardText, { seed: 1, numRuns: 3000 }));

  expect(parse(await succeed('helm', ['template', folderWith(chartFiles('a', [object]))]))).toEqual(object);
});

test('Helm loads a chart of 1,500 schedules in one namespace', async () => {
  const names = Array.from({ length: 1500 }, (_, index) => `job-${index}`);
  const jobs = Object.fromEntries(names.map((name) => [name, { ...PY, schedule: '@daily' }]));
  const { all } = synth({ buckets: { lake: KEYS }, namespaces: { etl: { buckets: ['lake'], jobs } } });
  const files = chartFiles('a', all('ScheduledSparkApplication'));

  const rendered = await succeed('helm', ['template', folderWith(files)]);

  expect(rendered.length).toBeGreaterThan(5 * 1024 * 1024);
  expect(rendered.match(/^kind: ScheduledSparkApplication$/gm)).toHaveLength(names.length);
});
