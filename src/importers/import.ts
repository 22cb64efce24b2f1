import { toFinding, type Finding } from '../base/findings';
import { SecretFinder } from '../base/secrets';
import { LONGEST_NAME } from '../features/connect/names';
import { STAND_IN } from '../files/jinja';
import { applicationNameProblem, NAME_LIMITS } from '../spark/names';
import { assemble } from './assemble';
import type { JobDraft } from './draft';
import { errorsOf, withoutFaults } from './faults';
import { withoutSecrets } from './history';
import { Expressions } from './jinja';
import { leftovers } from './metadata';
import { freeName, toName } from './names';
import { printPlatform } from './print';
import { Reader, type InputFile } from './read';
import { SecretMover } from './secrets';
import { escapePlaceholders } from './tidy';

export interface ImportOptions {
  /** Of the platform. */
  readonly name: string;
  /** For whatever names none. */
  readonly namespace: string;
}

export interface Imported {
  /** The platform file. Absent if nothing could be imported. */
  readonly text?: string;
  readonly jobs: number;
  /** By file and line. An error means that the object it points into was left out. */
  readonly findings: readonly Finding[];
}

/** Makes a platform file from other tools' files. What it gives has passed every check that `synth` makes. */
export function importPlatform(files: readonly InputFile[], { name, namespace }: ImportOptions): Imported {
  const finder = new SecretFinder();
  const expressions = new Expressions(finder);
  const read = new Reader(files, namespace, finder, expressions);
  const { jobs, templates, buckets, connections, operator } = read;

  const mover = new SecretMover(finder);
  for (const draft of [...jobs.flatMap((job) => [job, ...job.templates]), ...templates]) {
    mover.moveOut(draft);
    escapePlaceholders(draft);
  }
  for (const job of jobs) expressions.toVars(job, namespace);
  giveNames(jobs);
  const servers = read.servers.map((server) => withoutSecrets(server, finder));
  const { inventory, errors } = withoutFaults({
    name,
    jobs,
    servers,
    templates,
    buckets,
    connections,
    operator,
    vars: expressions.vars,
  });

  const kept = new Set([...inventory.jobs, ...inventory.servers].map(({ source }) => source));
  const refused = [...jobs, ...servers].map(({ source }) => source).filter((source) => !kept.has(source));
  const assembled = assemble(inventory, false);
  const unexpected = errorsOf(assembled).map((problem) => toFinding(problem));
  const isEmpty =
    !operator &&
    [inventory.jobs, inventory.servers, inventory.templates, buckets, connections].every(({ length }) => length === 0);
  const findings = [
    ...read.findings,
    ...expressions.notices(),
    ...errors,
    ...unexpected,
    ...assembled.notices,
    ...[...read.documents].filter((document) => !refused.includes(document)).flatMap(leftovers),
  ];
  const shown = (text: string): string => finder.hideKnown(text.replace(STAND_IN, '{{ … }}'));
  return {
    text: isEmpty || unexpected.length > 0 ? undefined : printPlatform(assembled),
    jobs: inventory.jobs.length,
    findings: inOrder(findings, files).map((finding) => ({
      ...finding,
      problem: shown(finding.problem),
      fix: shown(finding.fix),
      path: shown(finding.path),
    })),
  };
}

/** Names that are valid and differ keep their place first, so that no other job takes one of them. */
function giveNames(jobs: readonly JobDraft[]): void {
  const taken = new Set<string>();
  const misnamed = jobs.filter((job) => {
    const isFine = !applicationNameProblem(job.name, limitOf(job)) && !taken.has(`${job.namespace}/${job.name}`);
    if (isFine) taken.add(`${job.namespace}/${job.name}`);
    return !isFine;
  });
  for (const job of misnamed) {
    const why = applicationNameProblem(job.name, limitOf(job)) ?? `is taken in namespace ${job.namespace}`;
    job.name = freeName(
      toName(job.name, limitOf(job), 'job'),
      (name) => taken.has(`${job.namespace}/${name}`),
      limitOf(job),
    );
    taken.add(`${job.namespace}/${job.name}`);
    job.notify(
      job.source,
      'changed',
      `This ${job.kind} is now called ${job.name}, since its name ${why}`,
      'Rename it as you like.',
    );
  }
}

function limitOf({ kind, definition }: JobDraft): number {
  if (kind === 'server') return LONGEST_NAME;
  return definition.schedule ? NAME_LIMITS.schedule : NAME_LIMITS.application;
}

/** Each once, as the files were given. */
function inOrder(findings: readonly Finding[], files: readonly InputFile[]): Finding[] {
  const rank = new Map<string | undefined, number>(files.map(({ file }, index) => [file, index]));
  const distinct = new Map(findings.map((finding) => [JSON.stringify(finding), finding]));
  return [...distinct.values()].sort(
    (a, b) => (rank.get(a.file) ?? -1) - (rank.get(b.file) ?? -1) || (a.line ?? 0) - (b.line ?? 0),
  );
}
