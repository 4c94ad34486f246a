import { type Markup, markup } from './markup.js';
import { COLUMNS } from './svg-drawing.js';
import { tenths } from './svg-traces.js';
import { describePosition, roughTime, signedTime } from './sweep-text.js';
import type { EdgeSweep } from './timing.js';

const [HEAD, ROW, ABOVE, BELOW] = [18, 62, 28, 9];
/** With more positions, there is no room for a figure on each. */
const MOST_FIGURES = 10;

function sweepRow(sweep: EdgeSweep, row: number): Markup {
  const { edge, setting, stepPs, current, best, positions } = sweep;
  const { label, left, right, worst, margin } = COLUMNS;
  const [cell, zero] = [(right - left) / positions.length, ABOVE + 6];
  const topPs = Math.max(stepPs, ...positions.map(({ marginPs }) => marginPs));
  const bars = positions.map(({ marginPs, status }, position) => {
    const height = tenths(Math.max(2, Math.min(marginPs < 0 ? BELOW : ABOVE, (ABOVE * Math.abs(marginPs)) / topPs)));
    const [x, middle] = [left + position * cell + 1, left + (position + 0.5) * cell].map(tenths);
    const isMarked = position === current || position === best;
    const isNumbered =
      isMarked ||
      positions.length <= 16 ||
      (position % 8 === 0 && [current, best].every((each) => Math.abs(each - position) > 1));
    const mark =
      position === current
        ? `▲${position}`
        : position === best && Math.abs(best - current) * cell > 24
          ? `★${position}`
          : isMarked
            ? '★'
            : position;
    return markup`<g><title>${describePosition(sweep, position)}</title><rect class="bar ${status}${isMarked && ' marked'}" x="${x}" y="${marginPs < 0 ? zero : tenths(zero - height)}" width="${tenths(cell - 2)}" height="${height}"/>${
      positions.length <= MOST_FIGURES &&
      markup`<text class="small middle ink" x="${middle}" y="${zero - 4 - (marginPs >= 0 && height < 16 ? height : 0)}">${signedTime(marginPs)}</text>`
    }${isNumbered && markup`<text class="small middle${isMarked && ' ink'}" x="${middle}" y="${zero + BELOW + 12}">${mark}</text>`}</g>`;
  });
  const figures = (x: number, position: number): Markup => {
    const { marginPs, status } = positions[position];
    return markup`<text class="name end ${status}" x="${x}" y="${zero - 6}">${signedTime(marginPs)}</text><text class="small end" x="${x}" y="${zero + 8}">at ${position}</text>`;
  };
  return markup`<g transform="translate(0 ${HEAD + row * ROW})"><path class="rule" d="M0 0H${COLUMNS.width}"/><text class="name end" x="${label}" y="${zero - 6}">${edge}</text>
<text class="small end" x="${label}" y="${zero + 8}">${setting ?? `steps of ${roughTime(stepPs)}`}</text><path class="grid" d="M${left} ${zero}H${right}"/>${bars}${figures(worst, current)}${figures(margin, best)}</g>\n`;
}

/** A bar for each position of each edge. */
export function svgSweeps(sweeps: readonly EdgeSweep[]): Markup {
  return markup`<svg class="timing" viewBox="0 0 ${COLUMNS.width} ${HEAD + sweeps.length * ROW}" role="img" aria-label="The margin at each position of each edge">
<text class="small end" x="${COLUMNS.worst}" y="11">▲ Now</text><text class="small end" x="${COLUMNS.margin}" y="11">★ Best</text>${sweeps.map(sweepRow)}</svg>`;
}
