import { COMMANDS } from '../../src/cli/catalogue';
import { sparkyard } from '../support/cli';
import { callsIn, parseOnly } from '../support/help';

const commands = Object.values(COMMANDS).flatMap((group) => group.map(({ name }) => [name]));

test.each([[], ...commands, ['stardog', 'export']].map((words) => [words]))(
  'the help of %j ends with examples that the command takes',
  (words) => {
    const [, examples = ''] = /\nExamples?:\n((?: {2}.*\n)+)$/.exec(parseOnly([...words, '--help']).output) ?? [];
    const calls = callsIn(examples);

    expect(calls).not.toEqual([]);
    for (const args of calls) {
      expect(args.slice(0, words.length)).toEqual(words);
      expect(parseOnly(args)).toEqual({ output: '' });
    }
  },
);

test.each([
  ['deplyo', 'deploy'],
  ['delte run', 'delete'],
  ['stardog exprot files', 'export'],
  ['deploy --dryrun', '--dry-run'],
  ['submit pi --detatch', '--detach'],
  ['stardog export files --namspace etl', '--namespace'],
])('%s suggests %s', (line, meant) => {
  expect(parseOnly(line.split(' ')).output).toContain(`Did you mean ${meant}?`);
});

test.each([
  ['help synht', '"synth"'],
  ['synth -env prod', '--env'],
  ['stardog export files -namespace=etl', '--namespace'],
])('%s is refused, and suggests %s', (line, meant) => {
  expect(() => parseOnly(line.split(' '))).toThrow(`Did you mean ${meant}?`);
});

test("a program's own arguments are not taken for flags", () => {
  expect(parseOnly(['submit', 'pi', '--', '-env'])).toEqual({ output: '' });
});

test('a flag before the command is sent after it', () => {
  expect(() => parseOnly(['--context', 'prod', 'deploy'])).toThrow(/Flags go after the command[^]*sparkyard deploy/);
});

test('a mistyped command exits with 2, and shows no stack trace', async () => {
  expect(await sparkyard(['synht'])).toEqual({
    code: 2,
    stdout: '',
    stderr: "error: unknown command 'synht'\n(Did you mean synth?)\nAdd --help to see what it takes.\n",
  });
});
