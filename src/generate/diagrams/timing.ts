import { SETTLE_PS } from '../../boards/camera/sample-windows.js';
import { kai2020 } from '../../chips/kai2020/chip.js';
import { V_HIGH, V_LOW, V_MIDDLE } from '../../chips/sensor.js';
import { type Content, markup } from '../../report/markup.js';
import { formatLimits } from '../../report/phrases.js';
import { drawTrace, HEIGHTS, type Scale, tenths, videoAt, videoY } from '../../report/svg-traces.js';
import type { DrawnTrace } from '../../report/timing.js';
import { NS, US } from '../../wave/time.js';
import { type Change, runSensor, SMALL_SENSOR } from './sensor-run.js';
import { svgFile, text } from './svg.js';

const [WIDTH, LEFT, RIGHT, GAP, SPAN_ROW] = [880, 64, 868, 14, 36];

/** A name is a rule's symbol, which brings its limits, or any other words. */
type Span = readonly [name: string, fromPs: number, toPs: number];

interface Plot {
  readonly title: string;
  readonly pins: readonly string[];
  readonly fromPs: number;
  readonly toPs: number;
  /** Row by row. */
  readonly spans: readonly (readonly Span[])[];
  readonly samples?: readonly (readonly [name: string, timePs: number])[];
}

/** When the pin went to this level, each time. */
type Edges = (pin: string, level: number, afterPs?: number) => number[];

function traceOf(changes: readonly Change[], pin: string, { fromPs, toPs }: Plot): DrawnTrace {
  const own = changes.filter((change) => change.pin === pin);
  const isVideo = pin === 'vout_l';
  return {
    name: isVideo ? 'Video' : pin.toUpperCase(),
    kind: isVideo ? 'video' : 'clock',
    settlingPs: SETTLE_PS / 5,
    start: own.findLast(({ timePs }) => timePs <= fromPs)?.level ?? 0,
    edges: own
      .filter(({ timePs }) => timePs > fromPs && timePs < toPs)
      .map(({ timePs, level }) => ({ timePs, level, earliestPs: timePs, latestPs: timePs })),
  };
}

function sampleMarks(trace: DrawnTrace, { samples = [] }: Plot, { x }: Scale): Content {
  return samples.map(([name, timePs]) => {
    const y = videoY(trace, videoAt(trace, timePs));
    return markup`<circle class="dot" cx="${x(timePs)}" cy="${y}" r="4"/>${text(x(timePs), y - 9, 'end', name)}`;
  });
}

async function draw(plotOf: (edges: Edges) => Plot): Promise<string> {
  const { changes, rules } = await runSensor();
  const plot = plotOf((pin, level, afterPs = 0) =>
    changes
      .filter((each) => each.pin === pin && each.level === level && each.timePs > afterPs)
      .map((each) => each.timePs),
  );
  const { fromPs, toPs } = plot;
  const x = (timePs: number): number => tenths(LEFT + ((RIGHT - LEFT) * (timePs - fromPs)) / (toPs - fromPs));
  const scale = { fromPs, toPs, x };
  let top = GAP;
  const waves = plot.pins.map((pin) => {
    const trace = traceOf(changes, pin, plot);
    const row = markup`<g transform="translate(0 ${top})">${text(LEFT - 10, HEIGHTS[trace.kind] / 2 + 5, 'name end', trace.name)}${drawTrace(trace, scale)}${trace.kind === 'video' && sampleMarks(trace, plot, scale)}</g>\n`;
    top += HEIGHTS[trace.kind] + GAP;
    return row;
  });
  const spans = plot.spans.flatMap((row, index) =>
    row.map(([name, startPs, endPs]) => {
      const rule = rules.find((each) => each.rule === `kai2020.${name}`);
      const [from, to, y] = [x(startPs), x(endPs), top + index * SPAN_ROW];
      const words = rule ? `${name}: ${formatLimits(rule)}` : name;
      return markup`<path class="guide" d="M${from} ${GAP}V${y}M${to} ${GAP}V${y}"/><path class="span" d="M${from} ${y - 4}v8m0 -4H${to}m0 -4v8"/>${text(tenths((from + to) / 2), y + 18, 'limit middle', words)}`;
    }),
  );
  return svgFile(plot.title, WIDTH, top + plot.spans.length * SPAN_ROW, [spans.toReversed(), waves]);
}

function frame(edges: Edges): Plot {
  const [[shutter], [opens]] = [edges('sub', 1), edges('sub', 0)];
  const [[pedestal, closes], [third], [ends]] = [edges('v2', V_MIDDLE), edges('v2', V_HIGH), edges('v2', V_LOW)];
  const lines = edges('v2', V_MIDDLE, ends);
  return {
    title: 'A shutter pulse, the exposure, the frame transfer and the first three rows',
    pins: ['sub', 'v1', 'v2', 'h1'],
    fromPs: shutter - 4 * US,
    toPs: lines[3],
    spans: [
      [
        ['tS', shutter, opens],
        ['t3P', pedestal, third],
        ['t3D', closes, ends],
      ],
      [
        ['tV3rd', third, closes],
        ['Rows', lines[0], lines[3]],
      ],
      [['Exposure', opens, closes]],
    ],
  };
}

/** The line transfer of the first row of the picture, and the H edges that bring its pixels. */
function firstRow(edges: Edges): { startPs: number; endPs: number; pixels: number[] } {
  const { darkRowsFirst, bufferRows } = kai2020.sensor.layout;
  const startPs = edges('v2', V_MIDDLE, edges('v2', V_LOW)[0])[darkRowsFirst + bufferRows];
  return { startPs, endPs: edges('v2', V_LOW, startPs)[0], pixels: edges('h1', 0, startPs) };
}

function line(edges: Edges): Plot {
  const { startPs, endPs, pixels } = firstRow(edges);
  const { emptyPixels, darkColumns, bufferColumns } = kai2020.sensor.layout;
  const lit = emptyPixels + darkColumns;
  const dark = lit + 2 * bufferColumns + SMALL_SENSOR.ACTIVE_COLUMNS;
  const last = pixels[dark + darkColumns - 1] + pixels[1] - pixels[0];
  return {
    title: 'A line transfer, and the readout of its row',
    pins: ['v1', 'v2', 'h1', 'h2', 'vout_l'],
    fromPs: startPs - 150 * NS,
    toPs: last,
    spans: [
      [
        ['tVCCD', startPs, endPs],
        ['tHD', endPs, pixels[0]],
        [`${emptyPixels} empty, ${darkColumns} dark`, pixels[0], pixels[lit]],
        ['Lit pixels', pixels[lit], pixels[dark]],
        [`${darkColumns} dark`, pixels[dark], last],
      ],
    ],
  };
}

function pixel(edges: Edges): Plot {
  const { emptyPixels, darkColumns, bufferColumns } = kai2020.sensor.layout;
  const before = firstRow(edges).pixels[emptyPixels + darkColumns + bufferColumns];
  const [[reset, next, after], [released], [arrives, again]] = [
    edges('r', 1, before),
    edges('r', 0, before),
    edges('h1', 0, before),
  ];
  return {
    title: 'Two pixels',
    pins: ['r', 'h1', 'h2', 'vout_l'],
    fromPs: reset - 5 * NS,
    toPs: after + 5 * NS,
    samples: [
      ['SHP', arrives - 4 * NS],
      ['SHD', next - 4 * NS],
    ],
    spans: [
      [
        ['tR', reset, released],
        ['Reference', released, arrives],
        ['Data', arrives, next],
      ],
      [['tH', arrives, again]],
    ],
  };
}

export const TIMING_DIAGRAMS: Readonly<Record<string, () => Promise<string>>> = {
  'docs/images/frame.svg': () => draw(frame),
  'docs/images/line.svg': () => draw(line),
  'docs/images/pixel.svg': () => draw(pixel),
};
