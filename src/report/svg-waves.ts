import type { Excerpt, Level, Trace } from '../check/result.js';
import { formatTime } from '../wave/time.js';
import { type Markup, markup } from './markup.js';
import { formatLevel } from './phrases.js';
import { traceLabel } from './text-waves.js';

const LABEL_WIDTH = 170;
const PLOT_WIDTH = 820;
const ROW_HEIGHT = 32;
const WAVE_HEIGHT = 20;
const CHARACTER_WIDTH = 7.5;

/** Drawn to scale. Timing-diagram libraries draw on a grid of cycles, which would hide a sub-cycle error. */
export function svgWaves({ fromPs, toPs, traces }: Excerpt, failurePs: number): Markup {
  const xOf = (timePs: number): number =>
    Math.round((LABEL_WIDTH + ((timePs - fromPs) / (toPs - fromPs)) * PLOT_WIDTH) * 10) / 10;
  const bottom = traces.length * ROW_HEIGHT + 6;
  const rows = traces.map(
    (trace, row) => markup`<g class="${trace.role}" transform="translate(0 ${row * ROW_HEIGHT + 8})">
<text x="${LABEL_WIDTH - 10}" y="15" text-anchor="end">${traceLabel(trace, traces)}</text>${segments(trace, xOf, toPs)}</g>`,
  );
  const failureX = xOf(failurePs);
  return markup`<svg viewBox="0 0 ${LABEL_WIDTH + PLOT_WIDTH + 10} ${bottom + 24}" role="img" aria-label="Waveforms around ${formatTime(failurePs)}">
${rows}<path class="marker" d="M${failureX} 0V${bottom + 4}"/>
<text x="${LABEL_WIDTH}" y="${bottom + 18}">${formatTime(fromPs - failurePs)}</text>
<text class="marker" x="${failureX}" y="${bottom + 18}" text-anchor="middle">${formatTime(failurePs)}</text>
${failureX < LABEL_WIDTH + PLOT_WIDTH * 0.8 && markup`<text x="${xOf(toPs)}" y="${bottom + 18}" text-anchor="end">+${formatTime(toPs - failurePs)}</text>`}</svg>`;
}

function segments({ changes, width }: Trace, xOf: (timePs: number) => number, toPs: number): Markup[] {
  const isLine = (level: Level | undefined): boolean => width === 1 && typeof level === 'number';
  let line = '';
  const boxes = changes.flatMap(([timePs, level], index) => {
    const [left, right] = [xOf(timePs), xOf(changes[index + 1]?.[0] ?? toPs)];
    if (isLine(level)) {
      const y = level ? 0 : WAVE_HEIGHT;
      line += `${isLine(changes[index - 1]?.[1]) ? `V${y}` : `M${left} ${y}`}H${right}`;
      return [];
    }
    const label = formatLevel(level);
    const fits = right - left > label.length * CHARACTER_WIDTH;
    return markup`<path class="${typeof level === 'number' ? 'bus' : 'unknown'}" d="M${left} 0H${right}V${WAVE_HEIGHT}H${left}Z"/>${
      fits && markup`<text x="${((left + right) / 2).toFixed(1)}" y="15" text-anchor="middle">${label}</text>`
    }`;
  });
  return line ? [markup`<path d="${line}"/>`, ...boxes] : boxes;
}
