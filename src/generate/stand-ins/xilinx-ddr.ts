import { cell, defaults, highInputs, inputs, lowInputs, outputs, type Primitive, refuseOthers } from './primitive.js';
import { inversions, inverted } from './xilinx-buffers.js';

const EDGE = 'DDR_CLK_EDGE = "OPPOSITE_EDGE"';
const INPUT_EDGES = ['OPPOSITE_EDGE', 'SAME_EDGE', 'SAME_EDGE_PIPELINED'];
const RETIMING = {
  RETIME_RISE: 'DDR_CLK_EDGE == "SAME_EDGE_PIPELINED"',
  RETIME_FALL: 'DDR_CLK_EDGE != "OPPOSITE_EDGE"',
};
const SERIES_7 = ['SRTYPE = "SYNC"', ...defaults('MSGON XON', '"TRUE"')];
const ASYNC = 'SRTYPE == "ASYNC"';
const DATA = { first: inverted('D1'), second: inverted('D2'), q: 'Q' };
const SAMPLES = { at_rise: 'Q1', at_fall: 'Q2' };

export const XILINX_DDR: readonly Primitive[] = [
  {
    name: 'ODDR',
    summary: 'the 7 series DDR output register (UG471).',
    parameters: [EDGE, "INIT = 1'b0", ...inversions('C D1 D2'), ...SERIES_7],
    ports: [...outputs('Q'), ...inputs('C'), ...highInputs('CE'), ...inputs('D1 D2'), ...lowInputs('R S')],
    body: [
      refuseOthers('ODDR', 'DDR_CLK_EDGE', INPUT_EDGES.slice(0, 2)),
      refuseOthers('ODDR', 'SRTYPE', ['SYNC', 'ASYNC']),
      cell(
        'ddr_out',
        'register',
        { INIT: 'INIT != 0', SAME_EDGE: 'DDR_CLK_EDGE == "SAME_EDGE"', ASYNC },
        { clock: inverted('C'), enable: 'CE', clear: 'R', preset: 'S', ...DATA },
      ),
    ],
  },
  {
    name: 'IDDR',
    summary: 'the 7 series DDR input register (UG471).',
    parameters: [EDGE, ...defaults('INIT_Q1 INIT_Q2', "1'b0"), ...inversions('C D'), ...SERIES_7],
    ports: [...outputs('Q1 Q2'), ...inputs('C'), ...highInputs('CE'), ...inputs('D'), ...lowInputs('R S')],
    body: [
      refuseOthers('IDDR', 'DDR_CLK_EDGE', INPUT_EDGES),
      refuseOthers('IDDR', 'SRTYPE', ['SYNC', 'ASYNC']),
      cell(
        'ddr_in',
        'register',
        { INIT_RISE: 'INIT_Q1 != 0', INIT_FALL: 'INIT_Q2 != 0', ...RETIMING, ASYNC },
        {
          ...{ clock: inverted('C'), clock_inverted: `!${inverted('C')}`, enable: 'CE', clear: 'R', preset: 'S' },
          ...{ d: inverted('D'), ...SAMPLES },
        },
      ),
    ],
  },
  {
    name: 'ODDRE1',
    summary: 'the UltraScale DDR output register (UG571).',
    parameters: [...inversions('C D1 D2'), 'SIM_DEVICE = "ULTRASCALE"', "[0:0] SRVAL = 1'b0"],
    ports: [...outputs('Q'), ...inputs('C D1 D2'), ...lowInputs('SR')],
    body: [
      '// The reset lasts three clocks longer than SR.',
      "logic [2:0] lingering = '0;",
      `wire clock = ${inverted('C')};`,
      "wire resetting = SR || lingering != '0;",
      'always @(posedge clock) lingering <= {lingering[1:0], SR};',
      cell(
        'ddr_out',
        'register',
        { INIT: 'SRVAL', ASYNC: "1'b1" },
        { clock: 'clock', enable: "1'b1", clear: 'resetting && !SRVAL', preset: 'resetting && SRVAL', ...DATA },
      ),
    ],
  },
  {
    name: 'IDDRE1',
    summary: 'the UltraScale DDR input register (UG571).',
    parameters: [EDGE, ...inversions('CB C')],
    ports: [...outputs('Q1 Q2'), ...inputs('C CB D'), ...lowInputs('R')],
    body: [
      refuseOthers('IDDRE1', 'DDR_CLK_EDGE', INPUT_EDGES),
      cell(
        'ddr_in',
        'register',
        { ...RETIMING, ASYNC: "1'b1" },
        {
          ...{ clock: inverted('C'), clock_inverted: inverted('CB'), enable: "1'b1", clear: 'R', preset: "1'b0" },
          ...{ d: 'D', ...SAMPLES },
        },
      ),
    ],
  },
];
