import type { Bench, PinSpec } from '../check/model.js';

export const input = (width = 1): PinSpec => ({ direction: 'input', width });
export const output = (width = 1): PinSpec => ({ direction: 'output', width });

export const CLOCK_AND_RESET = { clk: input(), rst: input() };

/** What a synchronous part does from one reset to the next. Edges are numbered from 0, the first without reset. */
export type EdgeHandler = (edge: number) => void;

/** Calls `reset` at each edge under reset, and what it returns at the others. Before a reset nothing is predicted. */
export function onEdges(bench: Bench<'clk' | 'rst'>, reset: () => EdgeHandler): void {
  const { clk, rst } = bench.pins;
  let handler: EdgeHandler | undefined;
  let edge = 0;
  clk.onRise(() => {
    if (rst.sampled === 1) [handler, edge] = [reset(), 0];
    else handler?.(edge++);
  });
}

/** Says what several outputs are from now on. */
export function expectAll<Name extends string>(bench: Bench<Name>, levels: Partial<Record<Name, number>>): void {
  for (const name in levels) bench.pins[name].expect(levels[name] as number);
}
