// A first board file for a design, from the names of its ports. What the names do not tell is left as UNKNOWN.
import { widthOf } from '../check/model.js';
import { kai2020 } from '../chips/kai2020/chip.js';
import { lm9822 } from '../chips/lm9822/chip.js';
import { type BoardChip, portsOfChip } from './board-chip.js';
import type { BoardFileText } from './board-schema.js';
import { CAMERA_FRONT_ENDS } from './camera/chips.js';
import { UNKNOWN } from './terminals.js';
import type { TopPort } from './top-ports.js';

/** What else a port may be called, once its decorations are off. The pin's own name and its aliases come first. */
// biome-ignore format: a table
const SYNONYMS: Readonly<Record<string, string>> = {
  sl: 'cs csb csn ncs ss sen sel load', sen: 'cs csb csn ncs ss sel', sck: 'sclk', sclk: 'sck', sdata: 'mosi sdo sda', sdi: 'mosi sdo sda',
  adcclk: 'adclk adck clk', cli: 'mclk clk', mclk: 'clk', r: 'rs', sub: 'subck ofd esh shutter', stby: 'standby pd pwdn',
  fd: 'dump fastdump', clpob: 'clampob', clpdm: 'clampdm', pblk: 'blank preblank',
  third: 'sg v2high v2h v3 vsg tg', phi: 'phi1 h1 ck', sh: 'tg si', rs: 'rg', vdr_en: 'ven', sdo: 'miso',
  reset: 'rst rstn resetn nrst nreset aresetn areset arst arstn', trigger: 'trig start',
  data: 'tdata pix pixel pixdata video dout sample', valid: 'tvalid dval dv de', frameValid: 'fval fv vsync',
  lineValid: 'lval lv hsync href', user: 'tuser sof', last: 'tlast eol', ready: 'tready', clock: 'pclk pixclk aclk',
};
const DECORATION = /^(?:[ionb]|io|in|out|pad|pin)$/;
const ACTIVE_LOW = /_[nb](?:_?[io])?$|^n_?(?:rst|reset)|(?:rst|reset)n(?:_?i)?$/i;
const LINE_SENSOR = ['sh', 'rs', 'phi', 'step'];

/** The ends of a name that might be the pin's: `afe_vdr_en_o` gives afevdren, vdren and en. */
function endingsOf(name: string): string[] {
  const words = name
    .toLowerCase()
    .split('_')
    .filter((word) => word && !DECORATION.test(word));
  return words
    .flatMap((_, index) => words.slice(index).join(''))
    .flatMap((ending) => [ending, ending.replace(/^x/, '')]);
}

/** Hands out each port once. */
class Ports {
  readonly free: Set<TopPort>;

  constructor(ports: readonly TopPort[]) {
    this.free = new Set(ports.filter(({ direction }) => direction));
  }

  find(test: (port: TopPort) => boolean): TopPort | undefined {
    const found = [...this.free].find(test);
    if (found) this.free.delete(found);
    return found;
  }

  named(
    role: string,
    side: 'input' | 'output',
    { aliases = [] as readonly string[], bus = false } = {},
  ): TopPort | undefined {
    const fits = ({ direction, width }: TopPort): boolean =>
      (direction === 'input') === (side === 'input') && width > 1 === bus;
    for (const name of [role, ...aliases, ...(SYNONYMS[role]?.split(' ') ?? [])]) {
      const found = this.find(
        (port) => fits(port) && endingsOf(port.name).includes(name.toLowerCase().replace('_', '')),
      );
      if (found) return found;
    }
    return undefined;
  }
}

const activeHigh = (port?: TopPort): string | undefined =>
  port && `${ACTIVE_LOW.test(port.name) ? '!' : ''}${port.name}`;

function guessFrontEnd(ports: readonly TopPort[]): string {
  const has = (name: string): boolean => ports.some((port) => port.direction && endingsOf(port.name).includes(name));
  if (has('vsmp')) return 'lm9822';
  if (has('shp')) return ['clpob', 'sck', 'sclk'].some(has) ? 'ad9806' : 'ideal';
  return has('v1') ? 'ad9849' : 'ad9920a';
}

function draftVideo(ports: Ports, clock: string): BoardFileText['video'] {
  const [frameValid, lineValid] = ['frameValid', 'lineValid'].map((role) => activeHigh(ports.named(role, 'output')));
  const [user, last, valid] = ['user', 'last', 'valid'].map((role) => ports.named(role, 'output')?.name);
  const data =
    ports.named('data', 'output', { bus: true }) ??
    ports.find(({ direction, width }) => direction === 'output' && width >= 8);
  const shared = { clock: ports.named('clock', 'output')?.name ?? clock, data: data?.name ?? UNKNOWN };
  if (frameValid || lineValid)
    return { ...shared, valid, frameValid: frameValid ?? UNKNOWN, lineValid: lineValid ?? UNKNOWN };
  return { ...shared, valid: valid ?? UNKNOWN, user, last, ready: ports.named('ready', 'input')?.name };
}

/** What a front end drives of the sensor, as on the built-in boards. */
const FROM_FRONT_END: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  ad9849: { h1: 'afe.h1', h2: 'afe.h2', r: 'afe.rg' },
  ad9920a: { h1: 'afe.h1', h2: 'afe.h2', r: 'afe.rg', v1: 'afe.v7', v2: 'afe.v1a', fd: 'afe.v8', sub: 'afe.subck[1]' },
};

function sensorNets(ports: Ports, frontEnd: string): [string, string][] {
  if (frontEnd === 'lm9822') return LINE_SENSOR.map((pin) => [pin, activeHigh(ports.named(pin, 'output')) ?? UNKNOWN]);
  const usual = { fd: '0', h1br: 'sensor.h2', h2br: 'sensor.h1', ...FROM_FRONT_END[frontEnd] } as Record<
    string,
    string
  >;
  const third = activeHigh(ports.named('third', 'output')) ?? UNKNOWN;
  return portsOfChip({ model: kai2020 }).flatMap(([pin, { direction, aliases }]): [string, string][] => {
    if (direction !== 'input') return [];
    const own = activeHigh(ports.named(pin, 'output', { aliases }));
    return [[pin, own === undefined ? (usual[pin] ?? UNKNOWN) : pin === 'v2' ? `levels(${own}, ${third})` : own]];
  });
}

/** Inputs that many boards tie off. */
const TIED: Readonly<Record<string, string>> = { stby: '0', xsubcnt: '1', legen: '1', sync: '1' };

function frontEndNets(ports: Ports, chip: Pick<BoardChip, 'ports' | 'model' | 'pulledUp'>): [string, string][] {
  const pins = portsOfChip(chip);
  const isFast = ([pin]: (typeof pins)[number]): number => Number(pin === chip.model.clock);
  const nets: [string, string][] = [];
  // The chip's clock comes last, as any port that ends in clk might be it.
  for (const [pin, spec] of pins.toSorted((one, other) => isFast(one) - isFast(other))) {
    const { direction, analog, aliases } = spec;
    if (analog) continue;
    if (pin === 'd') {
      const input = ports.find((port) => port.direction === 'input' && port.width >= Math.min(8, widthOf(spec)));
      const spare = (input?.width ?? 0) - widthOf(spec);
      const source =
        spare === 0 ? 'afe.d' : spare > 0 ? `{${spare}'b0, afe.d}` : `afe.d[${widthOf(spec) - 1}:${-spare}]`;
      if (input) nets.push([input.name, source]);
    } else if (direction === 'output' || chip.pulledUp?.includes(pin)) {
      const input = pin === 'sdo' || pin === 'dclk' || direction === 'inout' ? ports.named(pin, 'input') : undefined;
      if (input) nets.push([input.name, `afe.${pin}`]);
    } else nets.push([`afe.${pin}`, ports.named(pin, 'output', { aliases })?.name ?? TIED[pin] ?? UNKNOWN]);
  }
  return nets;
}

type Design = Pick<BoardFileText, 'top' | 'sources' | 'camera'>;

export function draftBoard(design: Design, all: readonly TopPort[], frontEnd = guessFrontEnd(all)): BoardFileText {
  const ports = new Ports(all);
  const reset = activeHigh(ports.named('reset', 'input'));
  const trigger = activeHigh(ports.named('trigger', 'input'));
  const isClock = ({ name, direction, width }: TopPort): boolean =>
    direction === 'input' && width === 1 && /cl(?:oc)?k|osc|xtal/i.test(name) && !/dclk/i.test(name);
  const clockPorts = [...ports.free]
    .filter(isClock)
    .map(({ name }) => ports.find((port) => port.name === name)?.name ?? name);
  // The other half of a differential pair.
  const partnerOf = (name: string): string | undefined =>
    clockPorts.find((other) => other !== name && other === name.replace(/n$/i, (n) => (n === 'n' ? 'p' : 'P')));
  const rateOf = (name: string): string => `${/(?<!\d)[1-9]\d{1,2}(?!\d)/.exec(name)?.[0] ?? UNKNOWN} MHz`;
  const clocks = Object.fromEntries(clockPorts.filter((name) => !partnerOf(name)).map((name) => [name, rateOf(name)]));
  const video = draftVideo(ports, Object.keys(clocks)[0] ?? UNKNOWN);
  const nets = [
    ...sensorNets(ports, frontEnd).map(([pin, source]) => [`sensor.${pin}`, source]),
    ...frontEndNets(ports, frontEnd === 'lm9822' ? { model: lm9822 } : CAMERA_FRONT_ENDS[frontEnd]),
    ...clockPorts.filter(partnerOf).map((name) => [name, `!${partnerOf(name)}`]),
    ...[...ports.free].filter(({ direction }) => direction === 'input').map(({ name }) => [name, UNKNOWN]),
  ];
  const sensor = frontEnd === 'lm9822' ? 'line-sensor' : 'kai2020';
  return {
    formatVersion: 1,
    sensor,
    frontEnd,
    ...design,
    clocks,
    reset,
    trigger,
    nets: Object.fromEntries(nets),
    video,
  };
}
