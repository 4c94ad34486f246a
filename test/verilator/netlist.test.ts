import { expect, test } from 'vitest';
import { readNetlist } from '../../src/verilator/netlist.js';
import { treeFromJson } from '../../src/verilator/netlist-formats.js';
import { findInternal, portsOf } from '../../src/verilator/variables.js';

// The builds of the other tests read the XML of the installed Verilator. This has the shape of later versions' JSON.
const variable = (name, dtypep, direction = 'NONE', varType = 'VAR') => ({
  type: 'VAR',
  name,
  origName: name,
  dtypep,
  direction,
  varType,
});
const module = (name, addr, stmtsp) => ({ type: 'MODULE', name, origName: name, addr, stmtsp });
const member = (refDTypep) => ({ type: 'MEMBERDTYPE', refDTypep, dtypep: refDTypep });

const json = JSON.stringify({
  type: 'NETLIST',
  modulesp: [
    module('top', '(M)', [
      variable('WIDTH', '(S)', 'NONE', 'GPARAM'),
      variable('level', '(S)', 'INPUT'),
      variable('word', '(R)', 'OUTPUT'),
      { type: 'TASK', name: 'f', stmtsp: [variable('argument', '(B)', 'INPUT')] },
      { type: 'GENBLOCK', name: 'lane[0]', itemsp: [{ type: 'CELL', name: 'inner', modp: '(N)' }] },
    ]),
    module('sub', '(N)', [variable('words', '(U)')]),
  ],
  miscsp: [
    {
      type: 'TYPETABLE',
      typesp: [
        { type: 'BASICDTYPE', addr: '(B)', dtypep: '(B)', keyword: 'logic' },
        { type: 'BASICDTYPE', addr: '(S)', dtypep: '(S)', keyword: 'logic', range: '11:0', signed: true },
        { type: 'STRUCTDTYPE', addr: '(T)', dtypep: '(T)', packed: true, membersp: [member('(B)'), member('(S)')] },
        { type: 'REFDTYPE', addr: '(R)', dtypep: '(T)', refDTypep: '(T)' },
        { type: 'UNPACKARRAYDTYPE', addr: '(U)', dtypep: '(U)', refDTypep: '(S)', declRange: '[-1:6]' },
      ],
    },
  ],
});

test('ports and internals are found in a JSON netlist', () => {
  const netlist = readNetlist(treeFromJson(json), 'top');
  expect(portsOf(netlist)).toMatchObject([
    { name: 'level', role: 'input', width: 12, signed: true },
    { name: 'word', role: 'output', width: 13, signed: false },
  ]);
  expect(findInternal(netlist, 'lane[0].inner.words', 'exposed')).toMatchObject({
    moduleName: 'sub',
    width: 12,
    dimensions: [[-1, 6]],
  });
});
