import { describeCorner } from '../check/corners/wording.js';
import { formatTime } from '../wave/time.js';
import { type Content, type Markup, markup } from './markup.js';
import { box, drawTrace, HEIGHTS, type Scale, tenths, videoAt, videoY } from './svg-traces.js';
import { roughTime, signedTime } from './sweep-text.js';
import type { Drawing, DrawnSample, DrawnSpan, DrawnTrace } from './timing.js';

export const COLUMNS = { label: 128, left: 140, right: 860, worst: 955, margin: 1056, width: 1060 };
const [TOP, GAP, SPAN_ROW] = [30, 14, 25];
const LONGEST_SOURCE = 19;

function ticksOf({ fromPs, toPs }: Scale): number[] {
  const roughPs = (toPs - fromPs) / 12;
  const decade = 10 ** Math.floor(Math.log10(roughPs));
  const stepPs = decade * ([1, 2, 5].find((each) => each * decade >= roughPs) ?? 10);
  const first = Math.ceil(fromPs / stepPs);
  return Array.from({ length: Math.floor(toPs / stepPs) - first + 1 }, (_, tick) => (first + tick) * stepPs);
}

function label({ name, from, kind, start, edges }: DrawnTrace): Content {
  const levels = [start, ...edges.map(({ level }) => level)];
  const swing = `${Math.round((Math.max(...levels) - Math.min(...levels)) / 1000)} mV p-p`;
  const source = kind === 'video' ? swing : from?.toUpperCase() === name ? undefined : from;
  const middle = HEIGHTS[kind] / 2;
  const short = source && (source.length > LONGEST_SOURCE ? `${source.slice(0, LONGEST_SOURCE - 1)}…` : source);
  return markup`<text class="name end" x="${COLUMNS.label}" y="${middle + (short ? -1 : 5)}">${name}</text>${
    short && markup`<text class="small end" x="${COLUMNS.label}" y="${middle + 12}">${short}</text>`
  }`;
}

/** Windows repeat in each pixel, but only that of the sample is drawn. */
function window({ opensPs, settledPs, closesPs }: DrawnSample, scale: Scale, height: number): Content {
  return [
    box('settling', scale, opensPs, Math.min(settledPs, closesPs), 0, height),
    box('window', scale, settledPs, closesPs, 0, height),
  ];
}

function sampleMark(sample: DrawnSample, trace: DrawnTrace, scale: Scale): Content {
  const { timePs, name, opensPs, settledPs, closesPs } = sample;
  const status = timePs < opensPs || timePs > closesPs ? 'fail' : timePs < settledPs ? 'warning' : 'pass';
  const y = trace.kind === 'video' ? videoY(trace, videoAt(trace, timePs)) : HEIGHTS[trace.kind] / 2;
  const x = scale.x(timePs);
  // Beside the dot on a bus, and clear of the curve on the video.
  const textY = trace.kind === 'video' ? y + (y > HEIGHTS.video / 2 ? -10 : 20) : y + 4;
  return markup`<circle class="dot ${status}" cx="${x}" cy="${y}" r="5"/><text class="name end ${status}" x="${x - 8}" y="${textY}">${name}</text>`;
}

function spanRow(span: DrawnSpan, scale: Scale, y: number): Markup {
  const { rule, label: name, fromPs, toPs, worstPs, marginPs, status, corner = [] } = span;
  const ends = [fromPs, toPs].filter((timePs) => timePs >= scale.fromPs && timePs <= scale.toPs);
  const ticks = ends.map((timePs) => `M${scale.x(timePs)} ${y - 6}v12`).join('');
  const where = corner.length > 0 ? `, worst with ${describeCorner(corner)}` : '';
  return markup`<g><title>${rule}${where}</title><path class="rule" d="M0 ${y + SPAN_ROW / 2}H${COLUMNS.width}"/>
<text class="end" x="${COLUMNS.label}" y="${y + 4}">${name}</text><path class="span ${status}" d="M${scale.x(fromPs)} ${y}H${scale.x(toPs)}${ticks}"/>
<text class="end" x="${COLUMNS.worst}" y="${y + 4}">${roughTime(worstPs)}</text><text class="name end ${status}" x="${COLUMNS.margin}" y="${y + 4}">${signedTime(marginPs)}</text></g>\n`;
}

/** To scale: the waves, then under them a row for each time that a rule measures. */
export function svgDrawing({ title, fromPs, toPs, traces, samples, spans }: Drawing): Markup {
  const { left, right, worst, margin, width } = COLUMNS;
  const x = (timePs: number): number =>
    tenths(left + (right - left) * Math.min(1, Math.max(0, (timePs - fromPs) / (toPs - fromPs))));
  const scale = { fromPs, toPs, x };
  const tops = [TOP];
  for (const [row, { kind }] of traces.entries()) tops.push(tops[row] + HEIGHTS[kind] + GAP);
  const spansTop = tops[traces.length] + 6;
  const bottom = spansTop + spans.length * SPAN_ROW;
  const grid = ticksOf(scale).map(
    (timePs) =>
      markup`<path class="grid" d="M${x(timePs)} ${TOP - 10}V${bottom}"/><text class="small middle" x="${x(timePs)}" y="13">${timePs === 0 ? '0' : formatTime(timePs)}</text>`,
  );
  const rows = traces.map((trace, row) => {
    const own = samples.filter((sample) => sample.trace === trace.name);
    const guides = own.map(
      ({ timePs }) =>
        markup`<path class="guide" d="M${x(timePs)} ${trace.kind === 'video' ? TOP - 10 - tops[row] : 0}V${bottom - tops[row]}"/>`,
    );
    return markup`<g transform="translate(0 ${tops[row]})">${label(trace)}${own.map((sample) => window(sample, scale, HEIGHTS[trace.kind]))}${guides}
${drawTrace(trace, scale)}${own.map((sample) => sampleMark(sample, trace, scale))}</g>\n`;
  });
  const headings = markup`<path class="rule" d="M0 ${spansTop}H${width}"/><text class="small end" x="${worst}" y="${spansTop - 7}">Worst</text><text class="small end" x="${margin}" y="${spansTop - 7}">Margin</text>`;
  return markup`<svg class="timing" viewBox="0 0 ${width} ${bottom + 2}" role="img" aria-label="${title}, to scale">
${grid}${rows}${spans.length > 0 && headings}${spans.map((span, row) => spanRow(span, scale, spansTop + (row + 0.5) * SPAN_ROW))}</svg>`;
}
