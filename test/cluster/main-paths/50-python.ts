import { join } from 'node:path';
import { folderWith } from '../../support/cli';
import { kubectl } from '../support/cluster';
import { indexAt, printed, QUICK_PODS } from '../support/python';
import { NAME, platform, useSharedPlatform } from '../support/shared';

const PYTHON = `${NAME}-python`;

const PROJECT = {
  'main.py': `
import json
from pyspark import SparkContext
from words import in_words
with SparkContext() as context:
    print("SEEN", json.dumps(context.parallelize([3_000_000], 1).map(in_words).collect()))
`,
  'words.py': 'import humanize\ndef in_words(number): return humanize.intword(number)\n',
};

describe('a Python project', () => {
  const words = { ...QUICK_PODS, mainApplicationFile: join(folderWith(PROJECT), 'main.py'), pip: ['humanize>=4'] };
  useSharedPlatform({ settings: { namespaces: { [PYTHON]: { python: { index: indexAt() }, jobs: { words } } } } });
  afterAll(() => kubectl('delete', 'sparkapplications', '--all', '-n', PYTHON));

  test('has its own modules and its packages in an executor', async () => {
    const { stdout } = await platform.succeed('submit', 'words', '-n', PYTHON, '--format=json');

    expect(await printed(PYTHON, JSON.parse(stdout).name, 'SEEN')).toEqual(['3.0 million']);
  });
});
