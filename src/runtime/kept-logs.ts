import { text } from 'node:stream/consumers';
import { KEEPER, KEEPER_SELECTOR } from '../features/logs/keeper';
import type { Cluster, Live } from '../kube/client';
import { ignoring } from '../kube/errors';
import { POD, type KubeEvent, type LivePod } from '../kube/pods';
import { troubleOf } from '../pods/trouble';
import type { SparkApplication } from '../spark/application';
import { isDnsSubdomain } from '../spark/names';
import { EXECUTORS_EXAMINED, LOG_LINES, logKey, type Evidence } from './diagnosis/evidence';
import { withoutStamp, type LogOptions } from './logs';
import { PodHttp, type HttpSource } from './pod-http';
import { readyAmong } from './ui';

/** A run as it last was. Of its spec, only what a diagnosis reads is there. */
export interface KeptRun {
  readonly application: Live<SparkApplication>;
  readonly events: readonly KubeEvent[];
}

interface KeptFile {
  readonly name: string;
  /** In milliseconds. */
  readonly modified: number;
}

/**
 * What a namespace's log keeper holds: `runs/RUN.json`, and in `pods/RUN/SUBMISSION/` the folders `driver` and
 * `executor-N`. Each has a log in parts, and `pod.json` once the pod has ended.
 */
export class KeptLogs {
  /** `undefined` if the namespace has no keeper, or we may not know. */
  static async open(cluster: Cluster, namespace: string): Promise<KeptLogs | undefined> {
    const pods = await cluster.list<LivePod>({ ...POD, namespace, labels: KEEPER_SELECTOR }).catch(ignoring(403));
    if (!pods?.length) return undefined;
    const title = `The log keeper of ${namespace}`;
    const address = { namespace, pod: readyAmong(pods, title).metadata.name, port: KEEPER.port };
    return new KeptLogs(await PodHttp.open(cluster, address, title));
  }

  constructor(private readonly http: HttpSource) {}

  async run(name: string): Promise<KeptRun | undefined> {
    return isDnsSubdomain(name) ? this.http.json(`/files/runs/${name}.json`) : undefined;
  }

  /** Those that changed last come first. */
  async runNames(): Promise<string[]> {
    const files = (await this.list('runs')).sort((a, b) => b.modified - a.modified);
    return files.map(({ name }) => name.slice('runs/'.length, -'.json'.length));
  }

  driverOf(application: SparkApplication): Promise<LivePod | undefined> {
    return this.pod(`${folderOf(application)}/driver`);
  }

  /** The log of the latest attempt, if any of it was kept. */
  async log(
    application: SparkApplication,
    { executor, tail, signal }: LogOptions,
  ): Promise<AsyncIterable<string> | string[] | undefined> {
    const parts = await this.partsIn(
      `${folderOf(application)}/${executor === undefined ? 'driver' : `executor-${executor}`}`,
    );
    if (parts.length === 0) return undefined;
    return tail === undefined ? this.lines(parts, signal) : this.lastLines(parts, tail, signal);
  }

  /** The numbers of those that failed, of which alone a log is kept. */
  async executors(application: SparkApplication): Promise<number[]> {
    const files = await this.list(folderOf(application));
    const numbers = files.flatMap(({ name }) => /\/executor-(\d+)\/pod\.json$/.exec(name)?.[1] ?? []);
    return numbers.map(Number).sort((a, b) => a - b);
  }

  async evidence({ application, events }: KeptRun): Promise<Evidence> {
    const executors = (await this.executors(application)).slice(0, EXECUTORS_EXAMINED);
    const pods: LivePod[] = [];
    const logs: Record<string, string> = {};
    for (const role of ['driver', ...executors.map((number) => `executor-${number}`)]) {
      const folder = `${folderOf(application)}/${role}`;
      const pod = await this.pod(folder);
      if (!pod) continue;
      pods.push(pod);
      const lines = await this.lastLines(await this.partsIn(folder), LOG_LINES);
      logs[logKey(pod, troubleOf(pod)?.container)] = lines.join('\n');
    }
    return { application, pods, events, logs };
  }

  close(): void {
    this.http.close();
  }

  private async list(folder: string): Promise<KeptFile[]> {
    return (await this.http.json<KeptFile[]>(`/list/${folder}`)) ?? [];
  }

  private pod(folder: string): Promise<LivePod | undefined> {
    return this.http.json(`/files/${folder}/pod.json`);
  }

  private async partsIn(folder: string): Promise<string[]> {
    const names = (await this.list(folder)).map(({ name }) => name);
    return names.filter((name) => name.endsWith('.log')).sort();
  }

  private async *lines(parts: readonly string[], signal?: AbortSignal): AsyncGenerator<string> {
    let last: string | undefined;
    for (const part of parts) {
      const body = await this.http.stream(`/files/${part}`, signal);
      const lines = newSince(last, body ? (await text(body)).split('\n').slice(0, -1) : []);
      last = lines.at(-1) ?? last;
      yield* lines.map(withoutStamp);
    }
  }

  private async lastLines(parts: readonly string[], count: number, signal?: AbortSignal): Promise<string[]> {
    for (let wanted = 2; ; wanted *= 4) {
      const lines: string[] = [];
      for await (const line of this.lines(parts.slice(-wanted), signal)) lines.push(line);
      if (lines.length >= count || wanted >= parts.length) return lines.slice(Math.max(0, lines.length - count));
    }
  }
}

function folderOf({ metadata, status }: SparkApplication): string {
  return `pods/${metadata.name}/${encodeURIComponent(status?.submissionID || 'none')}`;
}

/** A keeper that restarts reads a log again, so parts may overlap. Each line starts with its time. */
function newSince(last: string | undefined, lines: string[]): string[] {
  if (last === undefined) return lines;
  const isAllKnown = (lines.at(-1) ?? '') < last;
  return isAllKnown ? [] : lines.slice(lines.lastIndexOf(last) + 1);
}
