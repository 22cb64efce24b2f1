import { isRecord, own, valueAt, type Dictionary } from '../base/data';
import type { Problem } from '../base/findings';
import type { Path } from '../base/path';
import { jsonBytes, MAX_DEPLOYED_KIB, sizeProblem } from '../base/size';
import { codeBytes } from '../job/code';
import type { Rendered } from '../job/render';
import { SECTIONS } from '../job/schema';

/**
 * What is too large for a Kubernetes object as it is written, with its vars filled in. The platform need not be valid:
 * this comes first, since checking or rendering a huge value could take all the time and memory there is.
 */
export function checkWrittenSizes(platform: unknown): Problem[] {
  const below = (...path: Path): Path[] => {
    const entries = valueAt(platform, path);
    return isRecord(entries) ? Object.keys(entries).map((name) => [...path, name]) : [];
  };
  const parts = [
    ['vars'],
    ['history'],
    ...below('historyServers'),
    ...below('templates'),
    ...below('namespaces').flatMap((namespace) => [
      [...namespace, 'vars'],
      [...namespace, 'history'],
      [...namespace, 'stardog'],
      ...Object.values(SECTIONS).flatMap((section) => below(...namespace, section)),
    ]),
  ];
  return parts.flatMap((path) => {
    const ownVars = path[0] === 'namespaces' ? valueAt(platform, [...path.slice(0, 2), 'vars']) : undefined;
    const vars = ownVars ?? valueAt(platform, ['vars']);
    const bytes = filledInBytes(valueAt(platform, path), isRecord(vars) ? vars : {});
    return sizeProblem(path, bytes, MAX_DEPLOYED_KIB) ?? [];
  });
}

/** It counts what the vars would add, and does not make that text. */
function filledInBytes(value: unknown, vars: Dictionary<unknown>): number {
  const json = JSON.stringify(value ?? null);
  let bytes = Buffer.byteLength(json);
  for (const [placeholder, name] of json.matchAll(/(?<!\$)\$\{vars\.([\w-]+)\}/g)) {
    const text = own(vars, name!);
    if (typeof text === 'string') bytes += Math.max(0, text.length - placeholder.length);
  }
  return bytes;
}

/** With its templates and the platform's settings, a job may be too large though no part of it is. */
export function checkRenderedSize({ application }: Rendered, path: Path, isDeployed = true): Problem[] {
  const bytes = jsonBytes(application);
  // Code has a limit of its own.
  const problem = sizeProblem(path, bytes - codeBytes(application.spec), MAX_DEPLOYED_KIB);
  if (problem) return [problem];
  if (!isDeployed || bytes <= MAX_DEPLOYED_KIB * 1024) return [];
  return [
    {
      rule: 'needs-server-side-apply',
      severity: 'warning',
      path,
      problem: `comes to ${Math.ceil(bytes / 1024)} KiB with its code, which may be too much for a plain \`kubectl apply\``,
      fix: 'Pass --server-side to kubectl. `sparkyard deploy`, Pulumi, Flux, and Argo CD with ServerSideApply need nothing.',
    },
  ];
}
