import { stringsIn, valueAt } from '../base/data';
import type { Path } from '../base/path';
import {
  isReference,
  isSecretName,
  nameAt,
  REDACTED,
  replaceSpans,
  type SecretFinder,
  type Span,
} from '../base/secrets';
import { ROLES, type EnvVar, type Role } from '../spark/application';
import type { JobDraft } from './draft';
import type { Field } from './field';
import { freeName, toVariable } from './names';

const S3_KEY = /(?:^|_)(?:S3A?|AWS)_(?:\w+_)?(ACCESS_KEY(?:_ID)?|SECRET_KEY|SESSION_TOKEN)(?:_\d+)?$/;
export const ENV_IN_CONF = /^spark\.(?:kubernetes\.(driver)Env|(executor)Env)\.(.+)$/;

export const FILL_SECRET = 'Put it there before you deploy.';

/** Shows the finder every secret in a document. */
export function learnSecrets(finder: SecretFinder, { value }: Field): void {
  if (valueAt(value, ['kind']) !== 'Secret') return finder.learnAll(value);
  for (const [text, path] of stringsIn(value)) {
    if (path[0] === 'data' || path[0] === 'stringData') {
      const plain = path[0] === 'data' ? Buffer.from(text, 'base64').toString() : text;
      const isAddress = /(endpoint|host|bucket|region|url|uri|name|user|database)$/i.test(String(path[1]));
      for (const form of new Set([text, plain.trim()])) finder.learn(form, isAddress ? undefined : 'secret');
    } else {
      finder.learn(text, nameAt(value, path));
    }
  }
}

/** Replaces secrets that are written inline with references to Secrets, which the user then creates. */
export class SecretMover {
  /** Value by key, by Secret. Equal values share an entry, so jobs that had the same keys still do. */
  private readonly secrets = new Map<string, Map<string, string>>();

  constructor(private readonly finder: SecretFinder) {}

  moveOut(draft: JobDraft): void {
    const found = Array.from(stringsIn(draft.definition), ([text, path]) => {
      const name = nameAt(draft.definition, path);
      const isPassedOn =
        ['arguments', 'sparkConf', 'hadoopConf'].includes(String(path[0])) ||
        (path.at(-3) === 'env' && path.at(-1) === 'value');
      const spans: Span[] =
        isPassedOn && this.finder.isSecretWord(text) ? [[0, text.length]] : this.finder.find(text, name);
      return { text, path, name, spans };
    });
    for (const { text, path, name, spans } of found) {
      if (spans.length > 0 && !isReference(path)) this.move(draft, path, text, spans, name);
    }
  }

  private move(draft: JobDraft, path: Path, text: string, spans: readonly Span[], name = ''): void {
    const section = String(path[0]);
    const key = String(path.at(-1));
    const origin = draft.originOf(path);
    const [, driver, executor, confVariable] = (section === 'sparkConf' && ENV_IN_CONF.exec(key)) || [];
    const references: string[] = [];
    const refer = (variable: string, value: string): EnvVar => {
      const secretKeyRef = this.place(variable, value);
      references.push(`${secretKeyRef.key} of Secret ${draft.namespace && `${draft.namespace}/`}${secretKeyRef.name}`);
      return { name: variable, valueFrom: { secretKeyRef } };
    };
    const interpolate = (lists: readonly Path[], write: (variable: string) => string): void => {
      const replaced = replaceSpans(text, spans, (secret) => {
        const label = /([\w.-]+)\W*$/.exec(text.slice(0, text.indexOf(secret)))?.[1] ?? '';
        const what = isSecretName(name) ? '' : isSecretName(label) ? label : 'password';
        const base = toVariable(`${name.replace(/^spark\.(hadoop\.)?/, '')} ${what}`);
        const taken = (candidate: string): boolean =>
          lists
            .flatMap((list) => draft.list(list) as EnvVar[])
            .some((item) => item.name === toVariable(candidate) && this.valueOf(item) !== secret);
        const variable = refer(toVariable(freeName(base, taken, Infinity)), secret);
        for (const list of lists) draft.put(list, 'name', structuredClone(variable), origin);
        return write(variable.name);
      });
      draft.set(path, replaced);
    };
    const bothRoles = ROLES.map((role) => [role, 'env']);
    let caveat = '';

    if (key === 'value' && path.at(-3) === 'env') {
      draft.set(path.slice(0, -1), refer(name, text));
    } else if (confVariable || path.at(-2) === 'envVars') {
      draft.remove(path);
      draft.setEnv((driver ?? executor ?? section) as Role, refer(confVariable ?? key, text), origin);
    } else if (section === 'arguments') {
      interpolate([['driver', 'env']], (variable) => `$(${variable})`);
    } else if (['args', 'command'].includes(String(path.at(-2))) && typeof path.at(-3) === 'number') {
      interpolate([[...path.slice(0, -2), 'env']], (variable) => `$(${variable})`);
    } else if (section === 'hadoopConf' || (section === 'sparkConf' && key.startsWith('spark.hadoop.'))) {
      interpolate(bothRoles, (variable) => `\${env.${variable}}`);
    } else if (section === 'sparkConf' && !key.endsWith('JavaOptions')) {
      interpolate(bothRoles, (variable) => `\${env:${variable}}`);
      caveat =
        ' Spark fills in ${env:…} only in its own settings; a program or plugin that reads this one must read the variable instead.';
    } else {
      draft.set(
        path,
        replaceSpans(text, spans, () => REDACTED),
      );
      const fix = 'Give it to the job another way, such as a variable or a file from a Secret.';
      return draft.notify(
        origin,
        'secret',
        `holds a secret, and nothing can refer to a Secret there, so it now reads ${REDACTED}`,
        fix,
      );
    }
    const problem = `holds a secret, which is not copied. The job now reads ${references.join(' and ')}`;
    draft.notify(origin, 'secret', problem, FILL_SECRET + caveat);
  }

  /** What a variable holds, if it reads one of the entries that were placed here. */
  private valueOf({ valueFrom }: EnvVar): string | undefined {
    const { name = '', key = '' } = valueFrom?.secretKeyRef ?? {};
    return this.secrets.get(name)?.get(key);
  }

  private place(variable: string, value: string): { name: string; key: string } {
    const s3Key = variable === 'AWS_SECRET_ACCESS_KEY' ? 'SECRET_KEY' : S3_KEY.exec(variable)?.[1];
    const key = s3Key
      ? ({ SECRET_KEY: 'secretKey', SESSION_TOKEN: 'sessionToken' }[s3Key] ?? 'accessKey')
      : variable.replace(/[^\w.-]/g, '_');
    const name = freeName(
      s3Key ? 's3-keys' : 'spark-secrets',
      (name) => (this.secrets.get(name)?.get(key) ?? value) !== value,
    );
    this.secrets.set(name, (this.secrets.get(name) ?? new Map<string, string>()).set(key, value));
    return { name, key };
  }
}
