import { join } from 'node:path';
import { rootCertificates } from 'node:tls';
import fc from 'fast-check';
import { parse as parseByLibrary } from 'yaml';
import { readCertificates } from '../../src/files/certificates';
import { readObjects } from '../../src/files/manifests';
import type { Dialect } from '../../src/files/scalars';
import { decodeText, MAX_FILE_BYTES } from '../../src/files/text';
import { parseYaml, readYaml } from '../../src/files/yaml';
import { DocumentFormatter, formatYaml } from '../../src/files/yaml-output';
import { folderWith } from '../support/cli';

const read = (content: string | Buffer) =>
  readYaml(join(folderWith({ 'my file.yml': content }), 'my file.yml'), 'sparkyard');
const parse = (text: string, dialect: Dialect = 'sparkyard') => parseYaml(text, 'f.yaml', dialect);
const valueOf = (text: string, dialect?: Dialect) => parse(text, dialect)[0].value;

describe('a file gives the same values and lines', () => {
  const text = 'team: Zürich 数据 😀\nscript: |\n  one\n  two\nlast: [a]\n';
  const utf16 = Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');

  test.each<[string, string | Buffer]>([
    ['with a byte-order mark', `\uFEFF${text}`],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['in UTF-16 from PowerShell', utf16],
    ['in UTF-16 with no mark', utf16.subarray(2)],
    ['in big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['with empty documents after it', `${text}---\n# nothing\n---\n`],
    [
      'as JSON with tabs',
      '{\n\t"team": "Zürich 数据 \\ud83d\\ude00",\n\t"script": "one\\ntwo\\n",\n\n\t"last": ["a"]\n}',
    ],
  ])('%s', (_, content) => {
    const documents = read(content);

    expect(documents.map(({ value }) => value)).toEqual([
      { team: 'Zürich 数据 😀', script: 'one\ntwo\n', last: ['a'] },
    ]);
    expect(documents[0].locate(['last', 0]).line).toBe(5);
  });
});

test('a merged key is located at its anchor, and a missing one at its parent', () => {
  const [{ value, locate }] = parse('---\nsmall: &small\n  cores: 1\n  memory: 1g\nbig:\n  memory: 8g\n  <<: *small\n');

  expect(value).toEqual({ small: { cores: 1, memory: '1g' }, big: { cores: 1, memory: '8g' } });
  expect(['cores', 'memory', 'absent'].map((key) => locate(['big', key]).line)).toEqual([3, 6, 5]);
});

test('a closing bracket may stand under its key, as kubectl allows', () => {
  const [{ value, locate }] = parse('job:\n  arguments: [\n  "a",\n  "b"\n  ]\n  last: 1\n');

  expect(value).toEqual({ job: { arguments: ['a', 'b'], last: 1 } });
  expect(locate(['job', 'last']).line).toBe(6);
});

test('bare scalars are YAML 1.2 in our files, and what the cluster would get in manifests', () => {
  const text = '[no, on, 010, 1_000, 1e3, 12:30, 2026-01-01, ~, "no", !!str 3]';

  expect(valueOf(text)).toEqual(['no', 'on', 10, '1_000', 1000, '12:30', '2026-01-01', null, 'no', '3']);
  expect(valueOf(text, 'kubectl')).toEqual([false, true, 8, 1000, 1000, '12:30', '2026-01-01', null, 'no', '3']);
});

test('__proto__ is only a key', () => {
  const value = valueOf('a: &a { __proto__: { polluted: 1 } }\nb: { <<: *a }') as any;

  expect(Object.keys(value.b)).toEqual(['__proto__']);
  expect(value.b.polluted).toBeUndefined();
});

test('in a manifest the last of a repeated key wins, with a warning on its document', () => {
  expect(parse('a: 1\n---\na: 1\na: 2\n', 'kubectl')).toMatchObject([
    { warnings: [] },
    { value: { a: 2 }, warnings: [{ rule: 'repeated-key', severity: 'warning', line: 4, path: 'a' }] },
  ]);
});

const laughs = Array.from({ length: 30 }, (_, i) => `l${i + 1}: &l${i + 1} [*l${i}, *l${i}, *l${i}]`);
const chain = Array.from({ length: 200 }, (_, i) => `l${i + 1}: &l${i + 1} [*l${i}]`);

test.each<[string, string | Buffer, RegExp]>([
  ['a tab in the indent', 'a:\n  b: 1\n\tc: 2\n', /:3: .* tab/],
  ['a repeated key', 'a:\n  b: 1\n  b: 2\n', /:3: error: a\.b is given twice, here and on line 2/],
  ['a legacy code page', Buffer.from('a: 1\r\nb: Zürich\r\n', 'latin1'), /:2: .*code page/],
  [
    'UTF-16 appended to UTF-8',
    Buffer.concat([Buffer.from('a: 1\n'), Buffer.from('b: 2', 'utf16le')]),
    /:2: .*mixed encodings/,
  ],
  ['a no-break space', 'a:\u00a01\nb: 2\n', /:1: .*no-break space/],
  ['an open bracket', 'a:\n  b: [1, 2\n  c: 3\n  d: 4\n', /:3: .*still open/],
  ['an unrendered template', 'a: 1\nb: {{ .Values.b }}\n', /:2: [^]*render it first/],
  ['a bare ${…} in a list', 'a: [${vars.x}]\n', /:1: [^]*in quotes/],
  ['a bare */5', 'a:\n  b: */5 * * * *\n', /:2: [^]*starts with \*.* in quotes/],
  ['a bare @daily', 'a: @daily\n', /:1: [^]*starts with .*@.* in quotes/],
  ['a tag, which would vanish from the value', 'a: !important text\n', /:1: .*tag/],
  ['an alias inside its anchor', 'a: &a [*a]\n', /:1: .*own anchor/],
  ['aliases that expand without end', ['l0: &l0 x', ...laughs].join('\n'), /Aliases expand to more than 16 MiB/],
  ['deep nesting', '['.repeat(100_000), /more than 100 deep/],
  ['deep nesting through aliases', ['l0: &l0 x', ...chain].join('\n'), /more than 100 deep/],
  ['a huge list', `[${'a,'.repeat(200_000)}]`, /more than 200,000 lines and list items/],
  [
    'a map that fits no object',
    `{${Array.from({ length: 20_000 }, (_, key) => `${key}: ${'x'.repeat(80)}`)}}`,
    /:1: .*one object may hold/,
  ],
  ['too many lines', '\r'.repeat(200_001), /more than 200,000 lines\./],
  ['a huge file', Buffer.alloc(MAX_FILE_BYTES + 1, '#'), /larger than 8 MiB/],
])('%s is refused with its cause', (_, content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a key that is repeated without end is reported 100 times', () => {
  expect(parse('a: 1\n'.repeat(200), 'kubectl')[0].warnings).toHaveLength(100);
});

test('an object that no cluster would store is refused at its line', () => {
  const folder = folderWith({ 'a.yaml': `a: 1\n---\na: &a ${'x'.repeat(100_000)}\nb: [${'*a, '.repeat(16)}]` });

  expect(() => readObjects(join(folder, 'a.yaml'))).toThrow(/:3: .*may hold 1,536 KiB/);
});

test('a syntax error does not quote the line, which may hold a secret', () => {
  expect(() => parse('password: hunter2: x')).toThrow(/^(?![^]*hunter2)f\.yaml:1: /);
});

describe('for any input', () => {
  const pieces = [
    ...'-?:,[]{}#&*!|>\'"%@` \n\t01.e_xony~\u0085\u2028\uFEFF',
    '<<',
    '---',
    ': ',
    '- ',
    'a',
    '&a ',
    '*a',
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 12 });

  test('the reader gives documents or a located message, and never crashes', () => {
    fc.assert(
      fc.property(text, (input) => {
        try {
          parse(input);
        } catch (error: any) {
          expect(error.findings[0].line).toBeGreaterThan(0);
        }
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  test('what is written reads back the same in both dialects, and by another library in YAML 1.1 and 1.2', () => {
    const formatter = new DocumentFormatter();
    fc.assert(
      fc.property(text, text, (key, item) => {
        const shared = [item];
        const value = { [key]: shared, again: { [key]: { shared, item }, empty: {} } };
        for (const written of [formatYaml(value), formatter.format([value])]) {
          expect([valueOf(written), valueOf(written, 'kubectl')]).toEqual([value, value]);
        }
        for (const version of ['1.1', '1.2'] as const) {
          expect(parseByLibrary(formatter.format([value]), { version })).toEqual(value);
        }
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  test('every encoding and line end gives the same text', () => {
    const lines = fc.array(fc.string({ unit: fc.constantFrom(...'a é上😀\u2028'), maxLength: 4 }), { maxLength: 4 });
    const encode = fc.constantFrom(
      (plain: string) => Buffer.from(plain),
      (plain: string) => Buffer.from(plain, 'utf16le'),
      (plain: string) => Buffer.from(plain, 'utf16le').swap16(),
    );
    fc.assert(
      fc.property(
        lines,
        fc.constantFrom('', '\uFEFF'),
        fc.constantFrom('\n', '\r\n', '\r'),
        encode,
        (rest, mark, end, toBytes) => {
          const all = ['#', ...rest];
          return decodeText(toBytes(mark + all.join(end)), 'f') === all.join('\n');
        },
      ),
      { seed: 1, numRuns: 200 },
    );
  });

  test('only the certificates of a PEM file are kept', () => {
    const [one, two] = rootCertificates;
    const pem = (content: string) => readCertificates(join(folderWith({ 'ca.pem': content }), 'ca.pem'));
    const bare = pem(`${one}\n${two}`);
    fc.assert(
      fc.property(text, (note) => pem(`#${note}\n${one}\r\n${note}\n${two}\n${note}`) === bare),
      { seed: 1, numRuns: 10 },
    );
  });
});
