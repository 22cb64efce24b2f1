import { printable, table } from '../../../base/text';
import type { JobReport, Report } from '../../../runtime/report/report';
import { tablesOf, titleOf } from './tables';

export function reportText(report: Report): string {
  const tables = tablesOf(report).map(({ title, rows }) => (title ? `${title}:\n${table(rows)}` : table(rows)));
  const advice = report.kind === 'namespace' ? [] : adviceOf(report);
  const notes = report.notes.map((note) => `Note: ${note}`).join('\n');
  return [printable(titleOf(report)), ...tables, ...advice, notes].filter(Boolean).join('\n\n');
}

function adviceOf({ advice }: JobReport): string[] {
  if (advice.length === 0) return ['The measurements show nothing to change.'];
  return advice.map(({ kind, problem, fix }) => `${problem} [${kind}]\n  Fix: ${fix}`);
}
