import {
  cell,
  defaults,
  highInputs,
  inouts,
  inputs,
  lowInputs,
  onlyIf,
  outputs,
  type Primitive,
  refuseOthers,
  refuseOutside,
  unmodelled,
} from './primitive.js';

/** The IS_x_INVERTED parameters of these pins. */
export const inversions = (pins: string): string[] => defaults(pins.replace(/\w+/g, 'IS_$&_INVERTED'), "1'b0", '[0:0]');
export const inverted = (pin: string): string => `(${pin} ^ IS_${pin}_INVERTED)`;

const DEVICE = ['SIM_DEVICE = "7SERIES"', 'STARTUP_SYNC = "FALSE"'];
const CE_TYPE = 'CE_TYPE = "SYNC"';

function gate(name: string, idle: string, parameters: string[] = []): Primitive {
  return {
    name,
    summary: 'a Xilinx clock buffer with an enable.',
    parameters: [CE_TYPE, ...inversions('CE I'), ...DEVICE, ...parameters],
    ports: [...outputs('O'), ...highInputs('CE'), ...inputs('I')],
    body: [
      unmodelled(name, 'CE_TYPE', 'CE_TYPE != "SYNC" && CE_TYPE != "ASYNC"'),
      cell(
        'clock_gate',
        'gate',
        { IDLE: idle, ASYNC: 'CE_TYPE == "ASYNC"' },
        { source: inverted('I'), enable: inverted('CE'), clock: 'O' },
      ),
    ],
  };
}

function clockSwitch(parameters: Record<string, string>, wanted: string, ignored: string): string {
  return cell('clock_switch', 'switch_over', parameters, { source0: 'I0', source1: 'I1', wanted, ignored, clock: 'O' });
}

function multiplexer(name: string, idle: string): Primitive {
  return {
    name,
    summary: 'a Xilinx clock multiplexer.',
    parameters: ['CLK_SEL_TYPE = "SYNC"'],
    ports: [...outputs('O'), ...lowInputs('I0 I1 S')],
    body: [
      refuseOthers(name, 'CLK_SEL_TYPE', ['SYNC', 'ASYNC']),
      clockSwitch({ IDLE: idle }, '{S, !S}', '{2{CLK_SEL_TYPE == "ASYNC"}}'),
    ],
  };
}

const selects = (side: number): string => `${inverted(`S${side}`)} && ${inverted(`CE${side}`)}`;

const CLOCK_BUFFERS: readonly Primitive[] = [
  ...['BUFG', 'BUFGP', 'BUFH', 'BUFIO', 'BUFMR'].map((name) => ({
    name,
    summary: 'a Xilinx clock buffer.',
    ports: [...outputs('O'), ...inputs('I')],
    body: ['assign O = I;'],
  })),
  gate('BUFGCE', "1'b0"),
  gate('BUFGCE_1', "1'b1"),
  ...['BUFHCE', 'BUFMRCE'].map((name) => gate(name, 'INIT_OUT != 0', ['INIT_OUT = 0'])),
  multiplexer('BUFGMUX', "1'b0"),
  multiplexer('BUFGMUX_1', "1'b1"),
  multiplexer('BUFGMUX_CTRL', "1'b0"),
  {
    name: 'BUFGCTRL',
    summary: 'the general Xilinx clock multiplexer.',
    parameters: [
      'INIT_OUT = 0',
      ...defaults('PRESELECT_I0 PRESELECT_I1', '"FALSE"'),
      ...defaults('CE_TYPE_CE0 CE_TYPE_CE1', '"SYNC"'),
      ...inversions('CE0 CE1 I0 I1 IGNORE0 IGNORE1 S0 S1'),
      ...DEVICE,
    ],
    ports: [...outputs('O'), ...lowInputs('CE0 CE1 I0 I1 IGNORE0 IGNORE1 S0 S1')],
    body: [
      ...['CE_TYPE_CE0', 'CE_TYPE_CE1'].map((type) => unmodelled('BUFGCTRL', type, `${type} != "SYNC"`)),
      ...['IS_I0_INVERTED', 'IS_I1_INVERTED'].map((flag) => unmodelled('BUFGCTRL', flag, flag)),
      clockSwitch(
        { IDLE: 'INIT_OUT != 0', PRESELECT: '{PRESELECT_I1 == "TRUE", PRESELECT_I0 == "TRUE"}' },
        `{${selects(1)}, ${selects(0)}}`,
        `{${inverted('IGNORE1')}, ${inverted('IGNORE0')}}`,
      ),
    ],
  },
  {
    name: 'BUFR',
    summary: 'the Xilinx regional clock buffer and divider.',
    parameters: ['BUFR_DIVIDE = "BYPASS"', DEVICE[0]],
    ports: [...outputs('O'), ...highInputs('CE'), ...lowInputs('CLR'), ...inputs('I')],
    body: [
      refuseOthers('BUFR', 'BUFR_DIVIDE', ['BYPASS', ...'12345678']),
      onlyIf('BUFR_DIVIDE == "BYPASS"', 'bypassed', 'assign O = I;'),
      '// The divider is a digit, and 48 is the code of "0".',
      onlyIf(
        'BUFR_DIVIDE != "BYPASS"',
        'divided',
        cell(
          'clock_divider',
          'divider',
          { DIVIDE: 'BUFR_DIVIDE - 48' },
          { source: 'I', enable: 'CE', clear: 'CLR', clock: 'O' },
        ),
      ),
    ],
  },
  {
    name: 'BUFGCE_DIV',
    summary: 'the UltraScale clock buffer and divider.',
    parameters: ['integer BUFGCE_DIVIDE = 1', CE_TYPE, 'HARDSYNC_CLR = "FALSE"', ...inversions('CE CLR I'), ...DEVICE],
    ports: [...outputs('O'), ...highInputs('CE'), ...lowInputs('CLR'), ...inputs('I')],
    body: [
      refuseOutside('BUFGCE_DIV', 'BUFGCE_DIVIDE', 1, 8),
      unmodelled('BUFGCE_DIV', 'CE_TYPE', 'CE_TYPE != "SYNC"'),
      unmodelled('BUFGCE_DIV', 'HARDSYNC_CLR', 'HARDSYNC_CLR != "FALSE"'),
      cell(
        'clock_divider',
        'divider',
        { DIVIDE: 'BUFGCE_DIVIDE' },
        { source: inverted('I'), enable: inverted('CE'), clear: inverted('CLR'), clock: 'O' },
      ),
    ],
  },
];

const ELECTRICAL = [
  ...['CAPACITANCE = "DONT_CARE"', 'CCIO_EN = "TRUE"', 'DRIVE = 12', 'IBUF_LOW_PWR = "TRUE"', 'IOSTANDARD = "DEFAULT"'],
  ...['LOC = "UNPLACED"', 'SLEW = "SLOW"', ...defaults('DIFF_TERM DQS_BIAS', '"FALSE"')],
];

function pad(name: string, ports: string[][], ...body: string[]): Primitive {
  const receives = name.startsWith('I');
  const delays = [
    unmodelled(name, 'IBUF_DELAY_VALUE', 'IBUF_DELAY_VALUE != "0" && IBUF_DELAY_VALUE != 0'),
    unmodelled(name, 'IFD_DELAY_VALUE', 'IFD_DELAY_VALUE != "AUTO" && IFD_DELAY_VALUE != "0"'),
  ];
  return {
    name,
    summary: 'a Xilinx I/O buffer.',
    parameters: [...ELECTRICAL, ...(receives ? ['IBUF_DELAY_VALUE = "0"', 'IFD_DELAY_VALUE = "AUTO"'] : [])],
    ports: ports.flat(),
    body: [...(receives ? delays : []), ...body],
  };
}

// A differential input follows its true pin alone, so that a testbench need drive only that one.
const PASS = 'assign O = I;';
const drives = (pin: string, value: string): string => `assign ${pin} = T ? 1'bz : ${value};`;

export const XILINX_BUFFERS: readonly Primitive[] = [
  ...CLOCK_BUFFERS,
  ...['IBUF', 'IBUFG', 'OBUF'].map((name) => pad(name, [outputs('O'), inputs('I')], PASS)),
  ...['IBUFDS', 'IBUFGDS'].map((name) => pad(name, [outputs('O'), inputs('I IB')], PASS)),
  ...['IBUFDS_DIFF_OUT', 'IBUFGDS_DIFF_OUT'].map((name) =>
    pad(name, [outputs('O OB'), inputs('I IB')], PASS, 'assign OB = !I;'),
  ),
  pad('OBUFDS', [outputs('O OB'), inputs('I')], PASS, 'assign OB = !I;'),
  pad('OBUFT', [outputs('O'), inputs('I T')], drives('O', 'I')),
  pad('OBUFTDS', [outputs('O OB'), inputs('I T')], drives('O', 'I'), drives('OB', '!I')),
  pad('IOBUF', [outputs('O'), inouts('IO'), inputs('I T')], drives('IO', 'I'), 'assign O = IO;'),
  pad(
    'IOBUFDS',
    [outputs('O'), inouts('IO IOB'), inputs('I T')],
    drives('IO', 'I'),
    drives('IOB', '!I'),
    'assign O = IO;',
  ),
];
