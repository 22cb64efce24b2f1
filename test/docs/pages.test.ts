import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import GithubSlugger from 'github-slugger';
import { checkPlatformFile } from '../../src/config/load';
import { platformSchema } from '../../src/platform/props';
import { parseYaml } from '../../src/files/yaml';
import { folderWith, ROOT } from '../support/cli';
import { callsIn, parseOnly } from '../support/help';
import { blocksIn, nodesIn, nodesOfType, PAGES, read } from '../support/pages';

const links = nodesOfType('link', 'image')
  .filter(({ node }) => !/^https?:/.test(node.destination))
  .map(({ page, node }) => {
    const [path, anchor] = decodeURI(node.destination).split('#');
    return { page, target: path ? join(dirname(page), path) : page, anchor };
  });

function anchorsOf(target: string) {
  const slugger = new GithubSlugger();
  return nodesOfType('heading')
    .filter(({ page }) => page === target)
    .map(({ node }) => slugger.slug(Array.from(nodesIn(node), ({ literal }) => literal ?? '').join('')));
}

test('every link leads to a file, and to a heading that it has', () => {
  expect(links.filter(({ anchor }) => anchor).length).toBeGreaterThan(10);
  expect(
    links.filter(
      ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([]);
});

test('the README leads to every page of the manual', () => {
  const listed = links.filter(({ page }) => page === 'README.md').map(({ target }) => target);

  expect(PAGES.filter((page) => page.startsWith('docs/') && !listed.includes(page))).toEqual([]);
});

describe('shell lines', () => {
  const whole = blocksIn('sh', 'console');
  const mentioned = nodesOfType('code').map(({ page, node }) => ({ page, text: node.literal }));
  const refusedIn = (scripts: { page: string; text: string }[]) =>
    scripts
      .flatMap(({ page, text }) => callsIn(text).map((args) => ({ page, args, ...parseOnly(args) })))
      .filter(({ refusal }) => refusal);

  test('are ones that a shell can read', () => {
    const script = blocksIn('sh').map(({ text }) => text);

    expect(execFileSync('sh', ['-n'], { input: script.join('\n'), encoding: 'utf8' })).toBe('');
  });

  test('are ones that the command takes', () => {
    expect(whole.flatMap(({ text }) => callsIn(text)).length).toBeGreaterThan(20);
    expect(refusedIn(whole)).toEqual([]);
  });

  test('in a sentence may be cut short, but have only commands and flags that exist', () => {
    expect(refusedIn(mentioned).filter(({ refusal }) => /unknown/.test(refusal!))).toEqual([]);
  });

  test('name only npm scripts that exist', () => {
    const { scripts } = JSON.parse(read('package.json'));
    const named = [...whole, ...mentioned].flatMap(({ text }) =>
      Array.from(text.matchAll(/npm run (?:-s )?([\w:]+)/g), ([, name]) => name),
    );

    expect(named).toContain('test:cluster');
    expect(named.filter((name) => !(name in scripts))).toEqual([]);
  });
});

/** Where a part that does not start at the top of the file stands, by its first key. */
const PLACES: Record<string, (part: object) => object> = {
  jobs: (part) => ({ namespaces: { etl: part } }),
  stardog: (part) => ({ namespaces: { etl: part } }),
  schedule: (part) => ({ namespaces: { etl: { jobs: { job: { mainApplicationFile: 'local:///a.py', ...part } } } } }),
};

test('all YAML can be read, and each part of a platform file has only keys and values that exist', () => {
  const keys = new Set([...Object.keys(platformSchema.shape), 'environments']);
  const parts = blocksIn('yaml').flatMap(({ page, line, text }) => {
    const value: any = parseYaml(text, page, 'sparkyard')[0]?.value ?? {};
    const whole = Object.keys(value).some((key) => keys.has(key)) ? value : PLACES[Object.keys(value)[0]]?.(value);
    return whole ? [{ place: `${page}:${line}`, text: JSON.stringify({ version: 1, name: 'part', ...whole }) }] : [];
  });
  expect(parts.length).toBeGreaterThan(15);

  const mistakes = parts.flatMap(({ place, text }) =>
    checkPlatformFile(folderWith({ 'sparkyard.yaml': text }))
      .filter(({ severity }) => severity === 'error')
      // A part may refer to what the rest of the file declares.
      .filter(
        ({ rule, problem }) =>
          !/^unknown-(reference|template|placeholder)$/.test(rule) && !/matches no file|no such file/.test(problem),
      )
      .map(({ path, problem }) => `${place}: ${path} ${problem}`),
  );
  expect(mistakes).toEqual([]);
});
