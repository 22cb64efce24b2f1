import { plural } from '../../../base/text';
import type { MeasuredPod, MeasuredRun, Span } from '../../../runtime/report/measured-run';
import { formatShare, formatSize, most } from '../../../runtime/report/measures';
import { usedMemoryOf } from '../../../runtime/report/usage';
import { formatDuration } from '../../jobs/progress';
import { html, type Markup } from './markup';

const MOST_ROWS = 40;
const TICKS = [0, 0.25, 0.5, 0.75, 1];

/** From and to are shares of the chart's width. */
interface Bar extends Span {
  readonly look: 'held' | 'used' | 'failed';
}

interface Row {
  readonly label: string;
  readonly bars: readonly Bar[];
  readonly remark: string;
}

/** Pods and stages on one axis of time. */
export function timeline(run: MeasuredRun): Markup {
  const { driver, executors, stages } = run;
  const length =
    Math.max(
      driver.to,
      most(executors, ({ to }) => to),
    ) - driver.from;
  const bar = (look: Bar['look'], from: number, to: number): Bar => ({
    look,
    from: (from - driver.from) / length,
    to: (to - driver.from) / length,
  });
  const pods = longest(executors, ({ from, to }) => to - from);
  const podRows = [driver, ...pods].map((pod) => ({
    label: labelOf(pod),
    bars: [bar('held', pod.from, pod.to), bar('used', pod.readyAt, pod.to)],
    remark: pod.slots
      ? `${formatShare(pod.taskTime, pod.slots * (pod.to - pod.readyAt))} busy`
      : formatDuration(pod.to - pod.from),
  }));
  const shown = longest(stages, ({ from, to }) => to - from);
  const stageRows = shown.map((stage) => ({
    label: `Stage ${stage.stageId}: ${stage.name}`,
    bars: [bar(stage.status === 'FAILED' ? 'failed' : 'used', stage.from, stage.to)],
    remark: `${plural(stage.numTasks, 'task')}, ${formatDuration(stage.to - stage.from)}`,
  }));
  const ticks = TICKS.map((share) => formatDuration(share * length));
  return html`<h2>Executors and stages over time</h2>
    <p class="aside">
      A pod is pale while it starts. ${omitted(executors, pods, 'executor')} ${omitted(stages, shown, 'stage')}
    </p>
    ${chart([...podRows, ...stageRows], ticks)}`;
}

export function memoryChart({ driver, executors }: MeasuredRun): Markup {
  const shown = longest(executors, ({ resident = 0 }) => resident);
  const pods = [driver, ...shown];
  const scale = most(pods, ({ requests }) => requests.memory);
  const rows = pods.map((pod): Row => {
    const held: Bar = { look: 'held', from: 0, to: pod.requests.memory / scale };
    const used: Bar = { look: 'used', from: 0, to: usedMemoryOf(pod) / scale };
    const peak = pod.resident ? formatSize(usedMemoryOf(pod)) : 'unknown';
    return {
      label: labelOf(pod),
      bars: pod.resident ? [held, used] : [held],
      remark: `${peak} of ${formatSize(pod.requests.memory)}`,
    };
  });
  return html`<h2>Memory used against memory held</h2>
    <p class="aside">
      The peak of all processes of each pod, within its request. ${omitted(executors, shown, 'executor')}
    </p>
    ${chart(
      rows,
      TICKS.map((share) => (share ? formatSize(share * scale) : '0')),
    )}`;
}

function chart(rows: readonly Row[], ticks: readonly string[]): Markup {
  const percent = (share: number): string => `${(100 * Math.min(1, Math.max(0, share))).toFixed(2)}%`;
  const barOf = ({ look, from, to }: Bar): Markup =>
    html`<i class="${look}" style="left:${percent(from)};width:${percent(to - from)}"></i>`;
  const rowOf = ({ label, bars, remark }: Row): Markup =>
    html`<span class="label" title="${label}">${label}</span><span class="track">${bars.map(barOf)}</span
      ><span class="aside">${remark}</span>`;
  const axis = ticks.map((tick) => html`<span>${tick}</span>`);
  return html`<div class="chart">${rows.map(rowOf)}<span></span><span class="axis aside">${axis}</span></div>`;
}

/** The largest by `measure`, in the order that they had. */
function longest<T>(items: readonly T[], measure: (item: T) => number): T[] {
  const kept = new Set(items.toSorted((a, b) => measure(b) - measure(a)).slice(0, MOST_ROWS));
  return items.filter((item) => kept.has(item));
}

function omitted(all: readonly unknown[], shown: readonly unknown[], noun: string): string {
  return all.length > shown.length ? `Not shown: ${plural(all.length - shown.length, `lesser ${noun}`)}.` : '';
}

function labelOf({ id }: MeasuredPod): string {
  return id === 'driver' ? 'Driver' : `Executor ${id}`;
}
