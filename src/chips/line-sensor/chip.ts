import type { Bench } from '../../check/model.js';
import type { Image } from '../../image/image.js';
import { NS } from '../../wave/time.js';
import type { Chip } from '../chip.js';
import type { LineSensor } from '../sensor.js';

export const MOST_COLUMNS = 32_768;
export const MAX_LINES = 65535;
/** What white is in a page. */
export const PAGE_WHITE = 65535;

/** At the PGA's gain of 2.0002, this is code 16383. */
const WHITE_UV = 999_839;
const SATURATION_UV = 2_000_000;
const CIS_DARK_UV = 1_000_000;
const CCD_REFERENCE_UV = 6_000_000;
const FEEDTHROUGH_UV = 300_000;
const DELAY_PS = 10 * NS;

const input = { direction: 'input' } as const;
const analog = { direction: 'output', analog: true } as const;
const pins = {
  cis: input,
  step: input,
  sh: input,
  rs: input,
  phi: input,
  os_r: analog,
  os_g: analog,
  os_b: analog,
};
type SensorPin = keyof typeof pins;

export function signalUv(light: number): number {
  return Math.round((light * WHITE_UV) / PAGE_WHITE);
}

function sensorOf(name: string, layout: LineSensor['layout']): LineSensor {
  const parameters = { BLACK_PIXELS: layout.darkColumns, ACTIVE_PIXELS: layout.columns };
  return {
    kind: 'line',
    name,
    layout,
    geometryRanges: { columns: [1, MOST_COLUMNS], darkColumns: [0, 256] },
    verilog: { module: 'scanner_lm9822_sensor', files: ['boards/scanner_lm9822_sensor.sv'], parameters },
    seeing: (page) => chipOf(name, layout, page),
    variant: (changes) => chipOf(changes.name, { ...layout, ...changes.geometry }),
  };
}

/** Without a colour page to look at, it has only its rules. */
function chipOf(name: string, layout: LineSensor['layout'], page?: Image): Chip<SensorPin> & { sensor: LineSensor } {
  return {
    name,
    description: 'A generic three-colour line sensor, CCD or CIS',
    sensor: sensorOf(name, layout),
    pins,
    clock: 'phi',
    assumptions: {
      generic: {
        evidence: 'assumed',
        description: 'The line sensor is generic: its levels and limits are of no real part',
      },
    },
    attach(bench) {
      bench.relyOn('generic');
      addRules(bench);
      if (page) predictOutputs(bench, page, layout.darkColumns);
    },
  };
}

/** The generic line sensor of docs/reference/scanner-board.md. */
export const lineSensor = chipOf('line-sensor', { columns: 2700, darkColumns: 18 });

function predictOutputs(bench: Bench<SensorPin>, { width, height, data }: Image, blackPixels: number): void {
  const { cis, step, sh, rs, phi, os_r, os_g, os_b } = bench.pins;
  const outputs = [os_r, os_g, os_b];
  const heldUv = [0, 0, 0];
  let steps = 0;
  let stepsBeforeLine = 0;
  let pixels = Number.POSITIVE_INFINITY;
  let resets = 0;

  const show = (): void => {
    const resetting = rs.value === 1 && cis.value === 0;
    if (resetting) heldUv.fill(0);
    const topUv = CCD_REFERENCE_UV + (resetting ? FEEDTHROUGH_UV : ((resets * 40503) % 65536) >> 2);
    for (let colour = 0; colour < 3; colour++) {
      outputs[colour].expect(cis.value ? CIS_DARK_UV + heldUv[colour] : topUv - heldUv[colour], bench.now + DELAY_PS);
    }
  };

  bench.onStart(show);
  step.onRise(() => steps++);
  sh.onRise(() => {
    stepsBeforeLine = step.roseAt === bench.now ? steps - 1 : steps;
    pixels = 0;
  });
  rs.onRise(() => resets++);
  rs.onChange(show);
  phi.onRise(() => {
    // A PHI that comes with SH belongs to neither line.
    const column = sh.roseAt === bench.now ? -1 : pixels++ - blackPixels;
    const first = ((stepsBeforeLine % height) * width + column) * 3;
    for (let colour = 0; colour < 3; colour++) {
      const lightUv = column >= 0 && column < width ? signalUv(data[first + colour]) : 0;
      heldUv[colour] = Math.min(SATURATION_UV, lightUv + (cis.value ? 0 : heldUv[colour]));
    }
    show();
  });
}

function addRules(bench: Bench<SensorPin>): void {
  const { cis, sh, rs, phi } = bench.pins;
  const generic = { source: 'the generic sensor', evidence: 'assumed' } as const;
  const shift = bench.rule({ symbol: 'tSH', description: 'SH high', min: 500 * NS, needs: [sh], ...generic });
  const rest = bench.rule({
    symbol: 'tSP',
    description: 'SH low before PHI rising',
    min: 100 * NS,
    needs: [sh, phi],
    ...generic,
  });
  const reset = bench.rule({ symbol: 'tRS', description: 'RS high (CCD)', min: 20 * NS, needs: [rs], ...generic });
  const settle = bench.rule({
    symbol: 'tRP',
    description: 'RS low before PHI rising (CCD)',
    min: 20 * NS,
    needs: [rs, phi],
    ...generic,
  });
  sh.onFall(() => shift.measure(bench.now - sh.roseAt));
  rs.onFall(() => {
    if (cis.value === 0) reset.measure(bench.now - rs.roseAt);
  });
  phi.onRise(() => {
    rest.measure(sh.value ? 0 : bench.now - sh.fellAt);
    if (cis.value === 0) settle.measure(rs.value ? 0 : bench.now - rs.fellAt);
  });
}
