import { isSecretName } from './names';

/** Where a secret starts and ends in a text. */
export type Span = readonly [start: number, end: number];

/** The ARN, alias or id of a key that stays in AWS KMS. */
const KMS_KEY = /^(arn:[\w-]+:kms:[\w:/-]+|alias\/[\w/-]+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|mrk-[\da-f]{32})$/;

/** A switch, a reference, the path of a file, or the password that every Java trust store ships with. */
function isHarmless(value: string, name = ''): boolean {
  if (name.endsWith('encryption.key') && KMS_KEY.test(value)) return true;
  if (/credentials?$/i.test(name) && /^(\/|keytab$|ccache$)/.test(value)) return true;
  if (/^(file:\/*|\/)[a-z]{3,}\/[\w./-]+$/.test(value)) return true;
  return /^(true|false|True|False|TRUE|FALSE|changeit|env:[A-Z_][A-Z\d_]*|\$\{[^}:]*(:\w+)?\}|\$\(\w+\)|\$[A-Z_][A-Z\d_]*|)$/.test(
    value,
  );
}

/** The first group of each is the secret. The bounds keep a long text from taking quadratic time. */
const SHAPES = [
  /\bs3[an]?:\/\/([^\s/@:]+)(?=:\S{1,1000}@)/dg,
  /:\/\/[^\s/@:]*:(?!\d+[/?;,])((?:(?!:\/\/)\S)+)@/dg,
  /\bhttps?:\/\/([\w-]{16,})@/dg,
  /\bjdbc:oracle:\w+:\w+\/(\S{1,1000})@/dg,
  /\b(?:Bearer|Basic) ([\w.~+/=-]{12,})/dg,
  /\bcurl\b.{0,2000}\s(?:-u|--user)[ =]["']?[^\s:]+:([^\s"']+)/dg,
  /\b((?:AKIA|ASIA)[A-Z\d]{16}|gh[pousr]_\w{30,}|glpat-[\w-]{20,}|xox[abp]-[\w-]{20,}|eyJ[\w-]+\.eyJ[\w-]+\.[\w-]*)/dg,
  /\bhooks\.slack\.com\/services\/([\w/]+)/dg,
  /(-----BEGIN [A-Z ]*PRIVATE KEY-----[^]*?(?:-----END [A-Z ]*-----|$))/dg,
];

/** `name=`, `"name": `, `name: ` and `--name `. */
const ASSIGNMENT = /(?<![\w.-])(?:([\w.-]+)(?:\\?["']\s*[=:]\s*|\s*=\s*|: +)|(--[\w.-]+) +(?!-))/g;

function* assignedSecrets(text: string): Generator<Span> {
  let end = 0;
  for (const match of text.matchAll(ASSIGNMENT)) {
    const name = match[1] ?? match[2]!;
    if (!isSecretName(name)) continue;
    const start = match.index + match[0].length;
    if (start < end && !/[\\"']/.test(text.charAt(start))) continue;
    // Only in a URL do "&" and ";" end a value, and an argument that is one assignment runs to its end.
    const bare = /[?&;]/.test(text.charAt(match.index - 1))
      ? /^[^\s&;"']+/
      : match.index === 0 && !name.startsWith('-D')
        ? /^.+/
        : /^\S+/;
    const quoted = /^(\\?["'])((?:\\.|[^\\])*?)\1/.exec(text.slice(start));
    const value = quoted?.[2] ?? bare.exec(text.slice(start))?.[0] ?? '';
    const from = start + (quoted?.[1]!.length ?? 0);
    if (isHarmless(value, name)) continue;
    end = from + value.length;
    yield [from, end];
  }
}

function shapedSecrets(text: string): Span[] {
  const spans = SHAPES.flatMap((shape) => Array.from(text.matchAll(shape), (match) => match.indices![1]!));
  return spans.filter((span) => !isHarmless(text.slice(...span)));
}

/** The secrets in a value, known by the name that it stands under or by their shape. They may overlap. */
export function findSecrets(text: string, name = ''): Span[] {
  if (isSecretName(name)) return isHarmless(text, name) ? [] : [[0, text.length]];
  return [...shapedSecrets(text), ...assignedSecrets(text)];
}

/** Masks the secrets in a message. There, prose follows a bare colon, as in "token: expired". */
export function maskMessage(text: string, mask: string): string {
  const assigned = [...assignedSecrets(text)].filter(([start]) => !/\w: $/.test(text.slice(0, start).slice(-3)));
  return replaceSpans(text, joinSpans([...shapedSecrets(text), ...assigned]), () => mask);
}

const HINT =
  /passw|passphrase|pwd|secret|token|credential|[._-]key\b|[a-z]key\b|jaas|bearer|signature|\?\w+=|@|AKIA|ASIA/i;

/** Whether the text has a secret or so much as hints at one. It is for messages, which can do without the text. */
export function mayHoldSecret(text: string, name?: string): boolean {
  return HINT.test(text) || findSecrets(text, name).length > 0;
}

/** Whether the text has a run that is long enough to be a key, and not made of words. */
export function looksRandom(text: string): boolean {
  return /(?=[\w+/=]*[A-Z])(?=[\w+/=]*\d)[\w+/=]{16,}|[A-Za-z\d+=]{20,}/.test(text);
}

/** In order, and not overlapping. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && start < last[1]) joined[joined.length - 1] = [last[0], Math.max(last[1], end)];
    else joined.push([start, end]);
  }
  return joined;
}

export function replaceSpans(text: string, spans: readonly Span[], replacement: (secret: string) => string): string {
  const parts = spans.map(
    ([start, end], i) => text.slice(spans[i - 1]?.[1] ?? 0, start) + replacement(text.slice(start, end)),
  );
  return parts.join('') + text.slice(spans.at(-1)?.[1] ?? 0);
}
