import { globSync } from 'tinyglobby';
import { ROOT } from '../support/cli';
import { read } from '../support/pages';

test('the lock file names no registry, so it serves behind any mirror', () => {
  const packages = Object.values<any>(JSON.parse(read('package-lock.json')).packages);

  expect(packages.filter(({ resolved, link }) => resolved && !link)).toEqual([]);
});

// `npm run lint` sees to the converse.
test('users install no dependency that the source does not import', () => {
  const { dependencies, peerDependencies } = JSON.parse(read('package.json'));
  const source = globSync('src/**/*.ts', { cwd: ROOT }).map(read).join('\n');
  const isImported = (name: string) => new RegExp(`(from |require\\()'${name}['/]`).test(source);

  expect(Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !isImported(name))).toEqual([]);
});
