import { findSecrets } from './find';

const SECRET_FILES = [
  /^\.env(rc|[._-].*)?$|\.env$/,
  /\.(key|p8|p12|pfx|jks|jceks|keystore|keytab|ppk|kdbx|tfvars|tfstate(\.backup)?|kubeconfig)$/,
  /^id_(rsa|dsa|ecdsa|ed25519)[\w-]*$/,
  /^\.(netrc|pypirc|npmrc|pgpass|git-credentials|htpasswd|databrickscfg|s3cfg|boto|ssh|aws|azure|kube|docker|gnupg)$/,
  /^\.?(credentials?|secrets?|passwords?|token|kubeconfig|client_secret.*)\.(json|ya?ml|toml|ini|cfg|conf|txt|csv)$/,
];
/** A folder with such a name is as likely a Python package. */
const SECRET_UNLESS_FOLDER = /^\.?(credentials?|secrets?|passwords?|token|kubeconfig)$/;
const SAMPLE = /\.(example|sample|template|dist|py)$/;
const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY|^PuTTY-User-Key-File|client-key-data:/m;

/** Whether a file or a folder of this name usually holds credentials. */
export function isSecretFileName(name: string, isFolder = false): boolean {
  const lower = name.toLowerCase();
  if (SAMPLE.test(lower)) return false;
  return SECRET_FILES.some((pattern) => pattern.test(lower)) || (!isFolder && SECRET_UNLESS_FOLDER.test(lower));
}

export function holdsPrivateKey(text: string): boolean {
  return PRIVATE_KEY.test(text);
}

/** In a program, only a literal can be a secret: `token = fetch()` is none. */
const LITERAL = /(?:(\w{1,80})["']?\]? *[=:] *)?(["'])((?:\\.|(?!\2)[^\\])*)\2/g;
const LONGEST_LINE = 2000;

/** The first line, from 1, that seems to hold a secret. */
export function lineWithSecret(text: string, isProgram: boolean): number | undefined {
  const isLiteral = (value: string, name?: string): boolean =>
    findSecrets(value, name).some((span) => !/^[$<{%]|[{}]/.test(value.slice(...span)));
  const hasSecret = (line: string): boolean =>
    isProgram
      ? holdsPrivateKey(line) || Array.from(line.matchAll(LITERAL)).some(([, name, , value]) => isLiteral(value!, name))
      : isLiteral(line);
  const index = text.split(/\r?\n/).findIndex((line) => hasSecret(line.slice(0, LONGEST_LINE)));
  return index < 0 ? undefined : index + 1;
}
