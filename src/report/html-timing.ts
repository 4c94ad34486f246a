import { type Content, markup } from './markup.js';
import { runTitle } from './phrases.js';
import type { Run } from './result.js';
import { svgDrawing } from './svg-drawing.js';
import { svgSweeps } from './svg-sweeps.js';
import { roughTime } from './sweep-text.js';
import type { BoardTimingResult, Drawing } from './timing.js';

const RUNS_DRAWN = 8;

const key = (style: string, text: string): Content => markup`<span class="key ${style}"></span>${text}`;

function figure(drawing: Drawing): Content {
  const { title, zeroPs, traces, samples } = drawing;
  const hasRanges = traces.some(({ edges }) => edges.some(({ earliestPs, latestPs }) => earliestPs !== latestPs));
  return markup`<figure><figcaption><b>${title}</b> <span class="faint">at ${roughTime(zeroPs)}${hasRanges && key('range', 'where the edge may be')}${
    samples.length > 0 && [key('settling', 'still settling'), key('window', 'safe to sample at every corner')]
  }</span></figcaption>${svgDrawing(drawing)}</figure>\n`;
}

function figures({ drawings, sweeps }: BoardTimingResult): Content {
  const keys = [key('pass', 'passes'), key('warning', 'warns'), key('fail', 'breaks a rule')];
  return [
    drawings.map(figure),
    sweeps.length > 0 &&
      markup`<figure><figcaption><b>Each position of each edge</b> <span class="faint">its least margin, while the others stay${keys}</span></figcaption>${svgSweeps(sweeps)}</figure>\n`,
  ];
}

/** The drawings of the boards among the runs, the failed ones first. Results from before there were drawings have none. */
export function timingFigures(runs: readonly Run[]): Content[] {
  const drawn = runs.filter((run) => run.timing).sort((one, other) => one.verdict.localeCompare(other.verdict));
  return drawn.slice(0, RUNS_DRAWN).map((run) => {
    const content = figures(run.timing as BoardTimingResult);
    return drawn.length === 1 ? content : markup`<details><summary>${runTitle(run)}</summary>${content}</details>`;
  });
}
