// Runs benchmarks, prints their figures as docs/performance.md has them, and fails if one misses its target.
import { parseArgs } from 'node:util';
import { isMissed, TABLE_HEAD, tableRow } from './support/figures.mjs';

const LOCAL = ['help', 'synth', 'check', 'limits', 'diagnose', 'follow'];
const ON_A_CLUSTER = ['submissions', 'growth', 'start', 'connect'];
const ALL = [...LOCAL, ...ON_A_CLUSTER];

const { values, positionals } = parseArgs({
  options: { chart: { type: 'string' }, rounds: { type: 'string' } },
  allowPositionals: true,
});
const { chart } = values;
const rounds = values.rounds && Number(values.rounds);
if (positionals.some((name) => !ALL.includes(name)) || !/^[1-9]\d*$/.test(values.rounds ?? '1')) {
  console.error(`Usage: npm run bench -- [${ALL.join('|')}]... [--chart FOLDER] [--rounds N]`);
  process.exit(2);
}
if (positionals.length === 0 && !chart)
  console.error(`Leaving out ${ON_A_CLUSTER.join(', ')}, which need a cluster and --chart.`);

for (const name of positionals.length > 0 ? positionals : chart ? ALL : LOCAL) {
  const { measure } = await import(`./${name}.mjs`);
  const figures = [];
  for await (const figure of measure({ chart, rounds })) figures.push(figure);
  console.log([`\n## ${name}\n`, TABLE_HEAD, ...figures.map(tableRow)].join('\n'));
  if (figures.some(isMissed)) process.exitCode = 1;
}
