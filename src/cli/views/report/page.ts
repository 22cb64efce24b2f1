import type { Advice } from '../../../runtime/report/advice/advice';
import type { JobReport } from '../../../runtime/report/report';
import type { Reported } from '../../../runtime/report/reporter';
import { largest } from '../../../runtime/report/measures';
import { usageOf } from '../../../runtime/report/usage';
import { memoryChart, timeline } from './charts';
import { html, Markup } from './markup';
import { tablesOf, titleOf, type Table } from './tables';

const STYLE = new Markup(`<style>
:root { color-scheme: light dark; --line: #8884; --used: #2f74c8; --held: #2f74c840; --failed: #cf4a3c }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem } h2 { font-size: 1.1rem; margin: 1.8rem 0 .4rem } p { margin: .3rem 0 }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .25rem 0 .25rem 2rem; text-align: right; border-bottom: 1px solid var(--line) }
tr > :first-child { padding-left: 0; text-align: left }
code { background: #8882; padding: .1em .3em; border-radius: 3px }
.advice { border-left: 3px solid #d98a1f; padding: .1rem 1rem; margin: .8rem 0 }
.aside { opacity: .7; font-size: .85rem }
.chart { display: grid; grid-template-columns: 15rem 1fr 9rem; gap: .3rem .8rem; align-items: center }
.label { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; font-size: .85rem }
.track { position: relative; height: 1rem; background: #8881 }
.track i { position: absolute; height: 100%; min-width: 2px; print-color-adjust: exact }
.held { background: var(--held) } .used { background: var(--used) } .failed { background: var(--failed) }
.axis { display: flex; justify-content: space-between; border-top: 1px solid var(--line) }
</style>`);

/** One page, with no script and nothing to fetch. */
export function reportPage({ report, runs }: Reported): string {
  const title = titleOf(report);
  const drawn = report.kind === 'namespace' ? undefined : largest(runs, (run) => usageOf([run], undefined).gibHours);
  const advised = report.kind === 'namespace' ? report.jobs.filter(({ advice }) => advice.length > 0) : [report];
  const adviceTitle = (job: JobReport): string => (job === report ? 'Advice' : `Advice for ${job.name}`);
  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width" />
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
      <title>${title}</title>
      ${STYLE}
      <h1>${title}</h1>
      ${tablesOf(report).map(tableOf)} ${advised.map((job) => adviceOf(adviceTitle(job), job.advice))}
      ${drawn && report.kind === 'job' && html`<p class="aside">The charts show its largest run, ${drawn.status.name}.</p>`}
      ${drawn && [timeline(drawn), memoryChart(drawn)]}
      ${report.notes.length > 0 && [html`<h2>Notes</h2>`, report.notes.map((note) => html`<p>${withCode(note)}</p>`)]}
    </html>`.source;
}

function tableOf({ title, rows: [headings = [], ...rows] }: Table): Markup {
  const head = headings.map((heading) => html`<th>${heading}</th>`);
  const cells = (row: readonly string[]): Markup[] => row.map((cell) => html`<td>${cell}</td>`);
  const body = rows.map(
    (row) =>
      html`<tr>
        ${cells(row)}
      </tr>`,
  );
  return html`${title && html`<h2>${title}</h2>`}
    <table>
      <tr>
        ${head}
      </tr>
      ${body}
    </table>`;
}

function adviceOf(title: string, advice: readonly Advice[]): Markup {
  const items = advice.map(
    ({ kind, problem, fix }) =>
      html`<div class="advice">
        <p><b>${kind}</b> ${problem}</p>
        <p>${withCode(fix)}</p>
      </div>`,
  );
  return html`<h2>${title}</h2>
    ${items.length > 0 ? items : html`<p>The measurements show nothing to change.</p>`}`;
}

/** For our own sentences, in which settings stand between backticks. */
function withCode(text: string): Markup[] {
  return text.split('`').map((piece, index) => (index % 2 === 1 ? html`<code>${piece}</code>` : html`${piece}`));
}
