import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';
import { planJob } from '../../src/verilator/addon-cache.js';
import { elaborate } from '../../src/verilator/elaborate.js';
import { readNetlist } from '../../src/verilator/netlist.js';
import { treeFromJson } from '../../src/verilator/netlist-formats.js';
import { findInternal, portsOf } from '../../src/verilator/variables.js';
import { VerilatorRun } from '../../src/verilator/verilator-run.js';

const fixture = (name) => packagePath('test/verilator/fixtures', name);
const job = await planJob({ top: 'shapes', sources: [fixture('shapes.sv')], expose: ['bus.data'] });

describe.each([
  ['the installed Verilator', await VerilatorRun.open(job, elaborate)],
  // Written by `verilator --json-only --timing --public-flat-rw --top-module shapes shapes.sv`.
  ['Verilator 5.050', readNetlist(treeFromJson(readFileSync(fixture('shapes-5.050.json'), 'utf8')), 'shapes')],
])('in the netlist from %s', (_, netlist) => {
  test('each port has its type', () => {
    expect(portsOf(netlist)).toMatchObject([
      { name: 'level', role: 'input', width: 12, signed: true },
      { name: 'state', width: 3 },
      { name: 'volts', real: true },
      { name: 'bytes', width: 32, dimensions: [] },
      // biome-ignore format: one port
      { name: 'rows', width: 8, dimensions: [[0, 1], [3, 1]] },
      { name: 'pad', role: 'inout', width: 1 },
      { name: 'sample', role: 'output', width: 13, signed: false },
      { name: 'either', width: 13 },
      { name: 'total', width: 32, signed: true },
    ]);
    expect(netlist.top.hasDelays).toBe(true);
  });

  test.each([
    ['bus.data', { moduleName: 'bus_if', width: 6 }],
    ['buses[1].data', { moduleName: 'bus_if', width: 6 }],
    ['lanes[1].inner.words', { moduleName: 'lane', width: 9, signed: true, dimensions: [[-1, 6]] }],
  ])('%s is found', (path, expected) => {
    expect(findInternal(netlist, path, 'exposed', 'expose')).toMatchObject(expected);
  });

  test.each(['bus', 'buses', 'lanes[0].inner.bus', 'queue', 'LANES', 'value'])('%s is refused', (path) => {
    expect(() => findInternal(netlist, path, 'exposed', 'expose')).toThrow(/has no signal|a testbench cannot reach/);
  });
});
