import { readFileSync } from 'node:fs';
import type { Board } from '../../src/boards/board-file.js';
import type { TopPort } from '../../src/boards/top-ports.js';
import { FAULT_KINDS } from './trial.js';

export const FAULTY_TOP = 'faulty_top';

/** A port of the design, and where its bits lie in the wrapper's `good` and `bad`. */
export interface Output {
  readonly name: string;
  readonly low: number;
  readonly width: number;
}

/** The table is inside the FPGA on a real board, so its address is no pin. No design here reads its inout back. */
export function outputsOf(board: Board, ports: readonly TopPort[]): Output[] {
  let low = 0;
  return ports
    .filter(({ name, direction }) => direction && direction !== 'input' && name !== board.table?.address)
    .map(({ name, width }) => {
      low += width;
      return { name, width, low: low - width };
    });
}

/** A module with the design's ports, which spoils its outputs as plusargs say. */
export function faultyTop(board: Board, ports: readonly TopPort[]): string {
  const outputs = outputsOf(board, ports);
  const own = ports.filter(({ direction }) => direction);
  const isSpoiled = (name: string) => outputs.some((output) => output.name === name);
  const all = (prefix: string) => `{${outputs.map(({ name }) => prefix + name).reverse()}}`;
  const parameters = Object.entries(board.design.parameters ?? {}).map(([name, value]) => `.${name}(${value})`);
  const bits = outputs.reduce((sum, { width }) => sum + width, 0);
  return `${readFileSync(new URL('spoiler.sv', import.meta.url), 'utf8')}
module ${FAULTY_TOP} (${own.map(({ name, direction, width }) => `${direction === 'input' ? 'input' : 'output'} wire [${width - 1}:0] ${name}`)});
  ${outputs.map(({ name, width }) => `wire [${width - 1}:0] good_${name};`).join('\n  ')}
  wire [${bits - 1}:0] good = ${all('good_')}, bad;
  ${board.design.top} ${parameters.length > 0 ? `#(${parameters})` : ''} inner (${own.map(({ name }) => `.${name}(${isSpoiled(name) ? 'good_' : ''}${name})`)});
  spoiler #(${bits}) spoiler (.good, .bad);
  assign ${all('')} = bad;
endmodule
`;
}

export interface Fault {
  readonly kind: (typeof FAULT_KINDS)[number];
  readonly site: Output;
  /** What it is swapped with. */
  readonly neighbour?: Output;
  /** Its level at the end of the reset. */
  readonly rest: number;
  /** When it freezes or the glitch starts, and how long that is. */
  readonly atPs: number;
  readonly glitchPs: number;
}

export function plusargsFor({ kind, site, neighbour = site, rest, atPs, glitchPs }: Fault): string[] {
  const values = {
    kind: FAULT_KINDS.indexOf(kind),
    ...site,
    name: 0,
    other: neighbour.low,
    rest,
    at: atPs,
    for: glitchPs,
  };
  return Object.entries(values).map(([name, value]) => `+${name}=${Math.round(value)}`);
}
