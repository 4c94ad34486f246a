import type { Bench, PinSpec } from '../../check/model.js';
import type { AssumptionName, Mode } from './assumptions.js';
import type { Parameters } from './parameters.js';

const H_PINS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'h7', 'h8'] as const;
/** The fast clocks, each with a drive strength. */
export const CLOCK_PINS = [...H_PINS, 'hl', 'rg'] as const;
export const THREE_LEVEL_PINS = ['v1a', 'v1b', 'v2a', 'v2b', 'v3a', 'v3b', 'v4', 'v5', 'v6'] as const;
export const TWO_LEVEL_PINS = ['v7', 'v8', 'v9', 'v10', 'v11', 'v12', 'v13', 'v14', 'v15', 'v16'] as const;
/** GPO5 and GPO6 have no pins; they feed V5 and V6. */
export const GPO_PINS = ['gpo1', 'gpo2', 'gpo3', 'gpo4', 'gpo7', 'gpo8'] as const;
const THREE_STATE = [...CLOCK_PINS, ...GPO_PINS, 'hd', 'vd', 'd'] as const;

// Outputs also need the serial pins or a preload; without either the model predicts nothing.
const CLOCKED = ['cli'];
const DRIVEN = [...CLOCKED, 'vdr_en'];
const HALF_PIXEL_PS = 9_876;

function each<const Name extends string>(names: readonly Name[], spec: PinSpec): Record<NoInfer<Name>, PinSpec> {
  return Object.fromEntries(names.map((name) => [name, spec])) as Record<Name, PinSpec>;
}

const output = (more: Partial<PinSpec> = {}): PinSpec => ({ direction: 'output', needs: CLOCKED, ...more });

export const pins = {
  cli: { direction: 'input', shortestPulsePs: HALF_PIXEL_PS, shortestPeriodPs: 24_690 },
  sync: { direction: 'input', aliases: ['sync_rst'], mayFloat: true },
  sl: { direction: 'input' },
  sck: { direction: 'input' },
  sdata: { direction: 'input', aliases: ['sdi'], mayFloat: true },
  vdr_en: { direction: 'input' },
  xsubcnt: { direction: 'input' },
  legen: { direction: 'input', aliases: ['legen_n'] },
  ccdin: { direction: 'input', analog: true },
  ...each(CLOCK_PINS, output({ idleUntilWritten: true })),
  ...each(['hd', 'vd'], { direction: 'inout', needs: CLOCKED }),
  ...each(THREE_LEVEL_PINS, output({ width: 2, needs: DRIVEN, idleUntilWritten: true })),
  ...each(['v3b', 'v5', 'v6'], output({ width: 2, needs: [...DRIVEN, 'legen'] })),
  ...each(TWO_LEVEL_PINS, output({ needs: DRIVEN })),
  v16: output({ needs: [...DRIVEN, 'legen'] }),
  subck: output({ width: 2, needs: [...DRIVEN, 'xsubcnt'] }),
  ...each(GPO_PINS, output()),
  d: output({ width: 12, aliases: ['dout'], needs: [...CLOCKED, 'ccdin'] }),
  dclk: output({ idleUntilWritten: true }),
  xv: output({ width: 24, internal: true }),
  ...each(['xsubck', 'clpob', 'pblk', 'hblk', 'shp', 'shd'], output({ internal: true })),
  ...each(
    THREE_STATE.map((name) => `${name}_oe` as const),
    output({ internal: true }),
  ),
} satisfies Record<string, PinSpec>;

export type PinName = keyof typeof pins;

export interface Ad9920aBench extends Bench<PinName> {
  readonly parameters: Parameters;
  relyOn(assumption: AssumptionName): void;
  cover(mode: Mode): void;
}

/** For a message that rests on an assumption. */
export function relying(bench: Ad9920aBench, assumption: AssumptionName, message: string): string {
  bench.relyOn(assumption);
  return message;
}

/** What reading the memory needs of a bench. */
export type MemoryBench = Pick<Ad9920aBench, 'parameters' | 'relyOn' | 'cover'>;
