import type { RuleSummary } from '../check/result.js';
import { hex } from '../chips/common/register-map.js';
import { describeFields } from '../chips/common/register-script.js';
import { type Image, resize, withMaxValue } from '../image/image.js';
import { encodePng } from '../image/png-writer.js';
import { groupBy, sum } from '../support/collections.js';
import { count } from '../support/count.js';
import { formatTime } from '../wave/time.js';
import { STYLE } from './html-style.js';
import { timingFigures } from './html-timing.js';
import { type Content, type Markup, markup } from './markup.js';
import {
  ACTIVITY_HEADINGS,
  activityCells,
  allNotes,
  failureRemarks,
  formatLimits,
  formatStatus,
  formatWorst,
  mergeRules,
  pinRemarks,
  type Remark,
  runTitle,
  TROUBLED,
  tally,
  warningRemarks,
} from './phrases.js';
import type { Result, Run } from './result.js';
import { svgTrace } from './svg-trace.js';
import { svgWaves } from './svg-waves.js';

// These keep the page small, whatever the result holds.
const FAILED_RUNS_SHOWN = 10;
const DRAWINGS_PER_RUN = 12;
const ROWS_SHOWN = 500;
const RUNS_WITH_WRITES = 30;
const PREVIEW_PIXELS = 800;

const code = (text: string): Markup => markup`<code>${text}</code>`;
const styled = (style: string, text: string): Markup => markup`<span class="${style}">${text}</span>`;

function table<Row>(
  headings: readonly string[],
  rows: readonly Row[],
  cellsOf: (row: Row) => Content[],
  most = ROWS_SHOWN,
): Content {
  if (rows.length === 0) return false;
  const body = rows
    .slice(0, most)
    .map((row) => markup`<tr>${cellsOf(row).map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<div class="scroll"><table><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr>\n${body}</table></div>
${rows.length > most && markup`<p class="faint">${count(rows.length - most, 'more row')} in result.json.</p>`}`;
}

function section(title: string, ...contents: Content[]): Content {
  const parts = contents.flat().filter(Boolean);
  return parts.length > 0 && markup`<section><h2>${title}</h2>\n${parts}</section>\n`;
}

function finding(style: string, { name, message, when, finding: { excerpt, timePs } }: Remark, index: number): Markup {
  return markup`<div class="finding"><p><b class="${style}">${name}</b> ${message}</p><p class="faint">${when}</p>
${excerpt && index < DRAWINGS_PER_RUN && svgWaves(excerpt, timePs)}</div>\n`;
}

function errorBox(error: string): Markup {
  return markup`<div class="finding"><pre class="fail">${error}</pre></div>`;
}

function failedRun(run: Run): Markup {
  return markup`<h3>${runTitle(run)}</h3>${failureRemarks(run).map((remark, index) => finding('fail', remark, index))}
${run.errors.map(errorBox)}<p class="faint">Repeat: ${code(run.repeat)}</p>`;
}

function rules(runs: readonly Run[]): Content {
  const rank = ({ status, worst }: RuleSummary): number => (TROUBLED.includes(status) ? 0 : worst ? 1 : 2);
  const rows = mergeRules(runs).sort((one, other) => rank(one) - rank(other));
  return table(['Rule', 'Limit', 'Worst', 'Margin', 'Status', 'Source'], rows, (rule) => [
    markup`${code(rule.rule)} ${styled('faint', rule.description)}`,
    ...[formatLimits(rule), ...formatWorst(rule)].map((figure) => styled('figure', figure)),
    styled(rule.status, formatStatus(rule)),
    rule.evidence === 'datasheet' ? rule.source : `${rule.source} (${rule.evidence})`,
  ]);
}

function writes(runs: readonly Run[]): Content[] {
  const writing = runs
    .filter((run) => run.writes.length > 0)
    .sort((one, other) => one.verdict.localeCompare(other.verdict));
  const alone = writing.length === 1;
  return writing.slice(0, RUNS_WITH_WRITES).map((run) => {
    const rows = table(
      ['Time', 'Chip', 'Address', 'Value', 'Fields'],
      run.writes,
      (write) => [
        code(formatTime(write.timePs)),
        write.chip,
        code(hex(write.address)),
        code(hex(write.value)),
        describeFields(write.fields),
      ],
      alone ? ROWS_SHOWN : ROWS_SHOWN / 10,
    );
    return markup`<details${alone && ' open'}><summary>${runTitle(run)}: ${count(run.writes.length, 'word')}</summary>${rows}</details>`;
  });
}

function preview(frame: Image): Markup {
  const scale = Math.min(1, PREVIEW_PIXELS / Math.max(frame.width, frame.height));
  const [width, height] = [frame.width, frame.height].map((size) => Math.max(1, Math.round(size * scale)));
  const shownWidth = width * Math.max(1, Math.floor(PREVIEW_PIXELS / 2 / Math.max(width, height)));
  const png = encodePng(withMaxValue(resize(frame, width, height), 255)).toString('base64');
  return markup`<img alt="The frame that the board gave" width="${shownWidth}" src="data:image/png;base64,${png}">
<p class="faint">${frame.width} x ${frame.height} pixels${scale < 1 && ', shown smaller'}</p>`;
}

/** One page that needs no other file and runs no script. */
export function htmlReport(result: Result, frame?: Image): string {
  const { runs, verdict, shard } = result;
  const failed = runs.filter((run) => run.verdict === 'fail');
  const title = `${verdict.toUpperCase()}: ${[...new Set(runs.map((run) => run.target))].join(', ')}`;
  const assumptions = groupBy(
    runs.flatMap((run) => run.assumptions),
    ({ name }) => name,
  );
  const waived = groupBy(
    runs.flatMap((run) => run.waived),
    ({ name }) => name,
  );
  const notes = new Set([...(runs.length === 1 ? pinRemarks(runs[0]) : []), ...allNotes(runs)]);
  const sections = [
    section('Failures', result.errors.map(errorBox), failed.slice(0, FAILED_RUNS_SHOWN).map(failedRun)),
    section(
      'Warnings',
      warningRemarks(runs).map((remark, index) => finding('warning', remark, index)),
    ),
    section(
      'Waivers',
      table(['Rule or pin', 'Failures', 'Reason'], [...waived], ([name, uses]) => [
        code(name),
        sum(uses, (use) => use.count),
        uses[0].reason,
      ]),
    ),
    section(
      'Traces',
      runs
        .flatMap((run) => run.traces ?? [])
        .slice(0, 2 * DRAWINGS_PER_RUN)
        .map(svgTrace),
    ),
    section('Timing', timingFigures(runs)),
    section('Frame', frame && preview(frame)),
    section(
      'Outputs',
      table(
        ACTIVITY_HEADINGS,
        runs.flatMap((run) => run.activity ?? []),
        activityCells,
      ),
    ),
    section('Rules', rules(runs)),
    section(
      'Notes',
      [...notes].map((note) => markup`<p>${note}</p>`),
    ),
    section('Register writes', writes(runs)),
    section(
      'Assumptions relied on',
      table(['Name', 'Evidence', 'What the model does'], [...assumptions.values()], ([used]) => [
        code(used.name),
        used.evidence,
        used.description,
      ]),
    ),
    section(
      'Runs',
      table(
        ['Run', 'Verdict', 'Cycles compared', 'Length'],
        [...failed, ...runs.filter((run) => run.verdict === 'pass')],
        (run) => [
          runTitle(run),
          styled(run.verdict, run.verdict),
          run.cyclesCompared.toLocaleString('en-US'),
          formatTime(run.durationPs),
        ],
      ),
    ),
  ];
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title><style>${STYLE}</style></head><body>
<header class="${verdict}"><h1>${title}</h1><p>${shard && `Shard ${shard.index}/${shard.count}: `}${tally(result)}</p></header>
${sections}<footer>Made by ccdbench. Its models follow the datasheets and have not been compared with real silicon.</footer>
</body></html>
`.text;
}
