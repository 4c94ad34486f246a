// A board file as a block diagram: the FPGA, the front end and the sensor from left to right, and a row for each net.
import { readFileSync } from 'node:fs';
import { type Content, markup } from '../../report/markup.js';
import { packagePath } from '../../support/package-root.js';
import { svgFile, text } from './svg.js';

type Part = 'fpga' | 'afe' | 'sensor';

/** The left and right edge of each box. */
const BOXES: Readonly<Record<Part, readonly [number, number]>> = {
  fpga: [10, 200],
  afe: [350, 550],
  sensor: [720, 870],
};
const [WIDTH, ROW, HEADING] = [880, 22, 46];

/** As much of a board file as is drawn. */
interface Wiring {
  readonly top: string;
  readonly sensor: string;
  readonly frontEnd: string;
  readonly nets: Readonly<Record<string, string | { from: string; delay?: string; enable?: string }>>;
}

interface Wire {
  /** Undefined for a pin that is tied to a level, or to another pin of its own chip. */
  readonly from: Part | undefined;
  readonly to: Part;
  readonly source: string;
  readonly pin: string;
  readonly remark: string;
}

const partOf = (name: string): Part => (/^(afe|sensor)\./.exec(name)?.[1] as Part | undefined) ?? 'fpga';
const bare = (name: string): string => name.replace(/^(afe|sensor)\./, '');

function wiresOf({ nets }: Wiring): Wire[] {
  const wires = Object.entries(nets).map(([pin, net]): Wire => {
    const { from, delay = '', enable = '' } = typeof net === 'string' ? { from: net } : net;
    const isTied = /^\d+$/.test(from) || partOf(from) === partOf(pin);
    const remark = [delay, enable && `while ${enable}`].filter(Boolean).join(', ');
    return { from: isTied ? undefined : partOf(from), to: partOf(pin), source: bare(from), pin: bare(pin), remark };
  });
  const video: Wire = { from: 'sensor', to: 'afe', source: 'video', pin: 'video', remark: 'analog' };
  return [...wires.filter(({ from, to }) => from || to !== 'fpga'), video];
}

function drawWire({ from, to, source, pin, remark }: Wire, y: number): Content {
  const isLeftwards = from !== undefined && BOXES[from][0] > BOXES[to][0];
  const [step, behind, ahead] = isLeftwards ? [-1, '', 'end'] : [1, 'end', ''];
  const end = BOXES[to][isLeftwards ? 1 : 0];
  const start = from ? BOXES[from][isLeftwards ? 0 : 1] : end - 30;
  return [
    markup`<path d="M${start} ${y}H${end}"/><path class="head" d="M${end} ${y}l${-8 * step} -4v8z"/>`,
    text(start - 6 * step, y + 4, behind, source),
    text(end + 6 * step, y + 4, ahead, pin),
    remark && text((start + end) / 2, y - 4, 'small middle', remark),
  ];
}

function drawBox(part: Part, name: string, top: number, bottom: number): Content {
  const [left, right] = BOXES[part];
  return markup`<rect class="part" x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" rx="6"/>${text((left + right) / 2, top + 20, 'name middle', name)}`;
}

function wiringDiagram(boardFile: string): string {
  const board: Wiring = JSON.parse(readFileSync(packagePath(boardFile), 'utf8'));
  const wires = wiresOf(board);
  // Nets from the FPGA to the sensor pass over the front end. The others lie to its left or to its right.
  const over = wires.filter(({ from, to }) => from === 'fpga' && to === 'sensor');
  const right = wires.filter((wire) => !over.includes(wire) && (wire.to === 'sensor' || wire.from === 'sensor'));
  const left = wires.filter((wire) => !over.includes(wire) && !right.includes(wire));
  const afeTop = over.length > 0 ? HEADING + 6 + over.length * ROW : 6;
  const bottom = afeTop + HEADING + Math.max(left.length, right.length) * ROW - 6;
  const rows = (group: readonly Wire[], top: number): Content =>
    group.map((wire, row) => drawWire(wire, top + HEADING + row * ROW));
  return svgFile(`The wiring of ${board.top}`, WIDTH, bottom + 6, [
    drawBox('fpga', board.top, 6, bottom),
    drawBox('afe', board.frontEnd, afeTop, bottom),
    drawBox('sensor', board.sensor, 6, bottom),
    rows(over, 6),
    rows(left, afeTop),
    rows(right, afeTop),
  ]);
}

const BUILT_IN = ['kai2020-ad9849', 'kai2020-ad9806', 'kai2020-ad9920a', 'scanner-lm9822'];

export const WIRING_DIAGRAMS: Readonly<Record<string, () => string>> = {
  'docs/images/camtop.svg': () => wiringDiagram('docs/examples/camtop/camtop.board.json'),
  ...Object.fromEntries(
    BUILT_IN.map((name) => [`docs/images/${name}.svg`, () => wiringDiagram(`rtl/boards/${name}.board.json`)]),
  ),
};
