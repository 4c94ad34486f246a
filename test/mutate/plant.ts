import { cp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Sources } from './draw.js';
import type { Fault } from './faults.js';

const SWITCH = `\`ifndef MUTATION
\`define MUTATION
\`timescale 1ps / 1ps
package mutation;
  // verilator lint_off WIDTH
  function automatic int read();
    int number;
    if (!$value$plusargs("mutant=%d", number)) number = 0;
    return number;
  endfunction
  int chosen = read();
endpackage
\`endif
// verilator lint_off WIDTH
// verilator lint_off WIDTHCONCAT
// verilator lint_off LATCH
// verilator lint_off SELRANGE
// verilator lint_off UNSIGNED
// verilator lint_off CMPCONST
// verilator lint_off UNOPTFLAT
// verilator lint_off ZERODLY
`;

type Numbered = Fault & { readonly number: number };

/** `faults` lie within the range, each before those inside it. */
function rewrite(source: string, start: number, end: number, faults: readonly Numbered[]): string {
  if (faults.length === 0) return source.slice(start, end);
  const [fault, ...others] = faults;
  const inside = others.filter((other) => other.start < fault.end);
  const original = rewrite(source, fault.start, fault.end, inside);
  // Variables get their first values in no set order.
  const chosen = `mutation::${fault.atPowerOn ? 'read()' : 'chosen'} == ${fault.number}`;
  const switched = fault.replacement
    ? `(${chosen} ? (${fault.replacement}) : (${original}))`
    : `begin if (!(${chosen})) ${original} end`;
  return source.slice(start, fault.start) + switched + rewrite(source, fault.end, end, others.slice(inside.length));
}

/** Copies `rtl` to `folder` with all the faults in it. +mutant=1 switches the first on, and so on; 0 is the original. */
export async function plant(rtl: string, sources: Sources, faults: readonly Fault[], folder: string): Promise<void> {
  await rm(folder, { recursive: true, force: true });
  await cp(rtl, folder, { recursive: true });
  const numbered = faults
    .map((fault, index) => ({ ...fault, number: index + 1 }))
    .sort((one, other) => one.start - other.start || other.end - one.end);
  for (const [file, source] of sources) {
    const own = numbered.filter((fault) => fault.file === file);
    if (own.length > 0) await writeFile(join(folder, file), SWITCH + rewrite(source, 0, source.length, own));
  }
}
