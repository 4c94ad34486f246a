import type { TraceDrawing } from '../check/trace-drawing.js';
import { formatTime } from '../wave/time.js';
import { formatVolts } from '../wave/trace-levels.js';
import { type Markup, markup } from './markup.js';

const [LEFT, WIDTH, RIGHT] = [70, 730, 200];
const [TOP, HEIGHT, BOTTOM] = [10, 170, 28];

/** An analog trace, with its thresholds as dashed lines and the limits of its levels as bands. */
export function svgTrace({ pin, source, rule, timePs, fromPs, toPs, volts, thresholds, limits }: TraceDrawing): Markup {
  const all = [...volts.flat(), ...thresholds, ...limits.flatMap(({ min, max }) => [min, max])];
  const [least, most] = [Math.min(...all) - 0.3, Math.max(...all) + 0.3];
  const yOf = (level: number): string => (TOP + ((most - level) / (most - least)) * HEIGHT).toFixed(1);
  const points = (end: number): string[] =>
    volts.map((slice, at) => `${(LEFT + ((at + 0.5) * WIDTH) / volts.length).toFixed(1)} ${yOf(slice[end])}`);
  const bands = limits.map(({ rule: name, min, max }) => {
    const style = name === rule ? 'band broken' : 'band';
    return markup`<path class="${style}" d="M${LEFT} ${yOf(max)}h${WIDTH}V${yOf(min)}H${LEFT}Z"/>
<text x="${LEFT + WIDTH + 8}" y="${yOf((min + max) / 2)}" dy="4">${name.slice(name.indexOf('.') + 1)} ${formatVolts(min).slice(0, -2)} to ${formatVolts(max)}</text>`;
  });
  const cuts = thresholds.map(
    (level) => markup`<path class="threshold" d="M${LEFT} ${yOf(level)}h${WIDTH}"/>
<text x="${LEFT - 8}" y="${yOf(level)}" dy="4" text-anchor="end">${formatVolts(level)}</text>`,
  );
  const ends = [Math.min(...volts.flat()), Math.max(...volts.flat())]
    .filter((level) => thresholds.every((threshold) => Math.abs(level - threshold) > (most - least) / 12))
    .map(
      (level) => markup`<text x="${LEFT - 8}" y="${yOf(level)}" dy="4" text-anchor="end">${formatVolts(level)}</text>`,
    );
  const failureX = timePs === undefined ? undefined : (LEFT + ((timePs - fromPs) / (toPs - fromPs)) * WIDTH).toFixed(1);
  const base = TOP + HEIGHT + 20;
  return markup`<div class="finding"><p><b>${pin}</b> from ${source}${rule && markup`, where <b class="fail">${rule}</b> is worst`}</p>
<svg viewBox="0 0 ${LEFT + WIDTH + RIGHT} ${TOP + HEIGHT + BOTTOM}" role="img" aria-label="The voltage of ${pin}">
${bands}${cuts}${ends}<path class="trace" d="M${[...points(1), ...points(0).reverse()].join('L')}Z"/>
${failureX && markup`<path class="marker" d="M${failureX} ${TOP}v${HEIGHT}"/>`}
<text x="${LEFT}" y="${base}">${formatTime(fromPs)}</text><text x="${LEFT + WIDTH}" y="${base}" text-anchor="end">+${formatTime(toPs - fromPs)}</text></svg></div>\n`;
}
