export const MIB = 2 ** 20;
export const GIB = 1024 * MIB;

const DECIMAL_UNITS: Record<string, number> = { n: -9, u: -6, m: -3, k: 3, M: 6, G: 9, T: 12, P: 15, E: 18 };

/** The bytes in a size as Spark writes it (`512m`, `2g`), or undefined. A bare number counts in `bareUnit`. */
export function parseJvmSize(text: string, bareUnit = MIB): number | undefined {
  const [, amount, unit] = /^(\d+)(b|[kmgtp]b?)?$/.exec(text.trim().toLowerCase()) ?? [];
  if (amount === undefined) return undefined;
  return Number(amount) * (unit ? 1024 ** 'bkmgtp'.indexOf(unit.charAt(0)) : bareUnit);
}

/** A size as Spark writes it, rounded up to a whole MiB. */
export function formatJvmSize(bytes: number): string {
  return formatBytes(bytes).replace('Mi', 'm').replace('Gi', 'g');
}

/** What was probably meant by a size that Spark cannot read, such as `2Gi` or `1.5g`, in a form that it can. */
export function jvmSizeMeant(text: string): string | undefined {
  const [, amount, unit = ''] = /^(\d*\.?\d+) *([mgt])i?b?$/.exec(text.trim().toLowerCase()) ?? [];
  return amount && formatJvmSize(Number(amount) * MIB * 1024 ** 'mgt'.indexOf(unit));
}

/** What was probably meant by a heap with no unit: GiB, MiB or bytes, whichever gives a size that Spark can run in. */
export function bareSizeMeant(amount: number): string {
  if (amount < 450) return amount > 0 && amount <= 128 ? `${amount}g` : '512m';
  return amount < MIB ? `${amount}m` : formatJvmSize(Math.max(amount, 512 * MIB));
}

/** The bytes in a `memoryLimit` as the webhook reads it. It knows JVM units, but mangles those in upper case. */
export function parseMemoryLimit(text: string): number | undefined {
  const [, amount, unit] = /^(.*)([kmgtp])b?$/.exec(text) ?? [];
  if (unit) return parseQuantity(`${amount}${unit.toUpperCase()}i`);
  return /[kmgtp]b?$/i.test(text) ? undefined : parseQuantity(text);
}

/** The value of a Kubernetes quantity (`500m`, `4Gi`, `1e3`), or undefined. */
export function parseQuantity(quantity: string | number): number | undefined {
  if (typeof quantity === 'number') return quantity;
  const [, amount, binary, decimal, exponent] =
    /^([+-]?(?:\d+\.?\d*|\.\d+))(?:([KMGTPE])i|([numkMGTPE])|[eE]([+-]?\d+))?$/.exec(quantity) ?? [];
  if (amount === undefined) return undefined;
  if (binary) return Number(amount) * 1024 ** ('KMGTPE'.indexOf(binary) + 1);
  return Number(`${amount}e${exponent ?? DECIMAL_UNITS[decimal ?? ''] ?? 0}`);
}

/** Bytes as a Kubernetes quantity, rounded up to a whole MiB: `1408Mi`, `4Gi`. */
export function formatBytes(bytes: number): string {
  const mebibytes = Math.ceil(bytes / MIB);
  return mebibytes > 0 && mebibytes % 1024 === 0 ? `${mebibytes / 1024}Gi` : `${mebibytes}Mi`;
}

/** CPUs as a Kubernetes quantity: `2`, `500m`. */
export function formatCpu(cpus: number): string {
  const millis = Math.round(cpus * 1000);
  return millis % 1000 === 0 ? String(millis / 1000) : `${millis}m`;
}
