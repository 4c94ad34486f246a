import { cell } from './primitive.js';

export type Range = readonly [least: number, most: number];

export interface Loop {
  /** The rates of the phase detector, the VCO and the feedback pin, as Verilog: multiples of the input's rate. */
  readonly ratios?: { readonly detector: string; readonly vco: string; readonly feedback: string };
  /** In MHz. */
  readonly limits?: { readonly input: Range; readonly detector: Range; readonly vco: Range };
  readonly reference: string;
  readonly reset: string;
  readonly feedback?: string;
  readonly statedPs?: string;
  readonly locked: string;
  readonly stopped?: string;
}

/** Declares `beat`, which the PLL's outputs follow. */
export function loop(name: string, { ratios, limits, reference, reset, locked, ...rest }: Loop): string {
  const settings = [
    ...Object.entries(ratios ?? {}).map(([what, ratio]) => [`${what.toUpperCase()}_RATIO`, ratio]),
    ...Object.entries(limits ?? {}).flatMap(([what, [least, most]]) => [
      [`${what.toUpperCase()}_MIN`, least],
      [`${what.toUpperCase()}_MAX`, most],
    ]),
  ];
  const { feedback = "1'b0", statedPs = "32'd0", stopped = '' } = rest;
  const ports = { source: reference, reset, feedback, stated_ps: statedPs, beat: 'beat', locked, stopped };
  return `wire [191:0] beat;\n${cell('pll', 'loop', { NAME: `"${name}"`, ...Object.fromEntries(settings) }, ports)}`;
}

/** Drives `clock`. The parameters are those of ccdbench_pll_output. */
export function counter(clock: string, parameters: Record<string, string>, enable: string, delayPs = "32'sd0"): string {
  const ports = { beat: 'beat', enable, steps: "32'sd0", delay_ps: delayPs, clock };
  return `wire ${clock};\n${cell('pll_output', `${clock}_counter`, parameters, ports)}`;
}
