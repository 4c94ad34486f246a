import { counter, loop } from './pll.js';
import {
  cell,
  defaults,
  highInputs,
  inouts,
  inputs,
  isOneOf,
  lowInputs,
  onlyIf,
  outputs,
  type Primitive,
  refuse,
  refuseOthers,
  refuseOutside,
  unmodelled,
  unmodelledPort,
  upTo,
} from './primitive.js';

const SHIFTED = ['SHIFTREG_0deg', 'SHIFTREG_90deg'];
const suffixOf = (port: string): string => port && `_PORT${port}`;

function fineDelay(kind: string, bits: string): string {
  return `150 * (DELAY_ADJUSTMENT_MODE_${kind} == "DYNAMIC" ? DYNAMICDELAY[${bits}] : FDA_${kind})`;
}

/** `port` is '', 'A' or 'B'. Lengths are in periods of GENCLK, times DIVR + 1. */
function pllOutput(name: string, port: string, reference: string): string[] {
  const select = `PLLOUT_SELECT${suffixOf(port)}`;
  const shifted = isOneOf(select, SHIFTED);
  const clock = `made${port.toLowerCase()}`;
  const lengths = {
    REFERENCE: 'MULTIPLY',
    PERIOD: `(DIVR + 1.0) * (${shifted} ? SHIFT_DIVIDE : ${select} == "GENCLK_HALF" ? 2.0 : 1.0)`,
    PHASE: `${select} == "SHIFTREG_90deg" ? DIVR + 1.0 : 0.0`,
  };
  return [
    refuseOthers(name, select, ['GENCLK', 'GENCLK_HALF', ...SHIFTED]),
    refuse(
      `${shifted} && FEEDBACK_PATH != "PHASE_AND_DELAY"`,
      `unshifted_${clock}`,
      `${name}: a SHIFTREG output needs the FEEDBACK_PATH PHASE_AND_DELAY`,
    ),
    counter(clock, lengths, "1'b1", port === 'B' ? '-lead_ps' : 'lag_ps - lead_ps'),
    `assign PLLOUTCORE${port} = BYPASS ? ${reference} : ${clock};`,
  ];
}

function pll(kind: string): Primitive {
  const name = `SB_PLL40_${kind}`;
  const reference = kind.endsWith('PAD') ? 'PACKAGEPIN' : 'REFERENCECLK';
  const ports = kind.startsWith('2') ? ['A', 'B'] : [''];
  // Port A of this kind is the pad's own clock.
  const made = kind === '2_PAD' ? ['B'] : ports;
  const gates = ports.map((port) => `ENABLE_ICEGATE${suffixOf(port)}`);
  return {
    name,
    summary: 'an iCE40 PLL (iCE40 sysCLOCK PLL Design and User Guide).',
    parameters: [
      'FEEDBACK_PATH = "SIMPLE"',
      ...defaults('DELAY_ADJUSTMENT_MODE_FEEDBACK DELAY_ADJUSTMENT_MODE_RELATIVE', '"FIXED"'),
      ...made.map((port) => `PLLOUT_SELECT${suffixOf(port)} = "GENCLK"`),
      ...defaults(
        `SHIFTREG_DIV_MODE FDA_FEEDBACK FDA_RELATIVE DIVR DIVF DIVQ FILTER_RANGE TEST_MODE ${gates.join(' ')}`,
        0,
      ),
      'EXTERNAL_DIVIDE_FACTOR = 1',
    ],
    ports: [
      ...inputs(reference),
      ...ports.flatMap((port) => outputs(`PLLOUTCORE${port} PLLOUTGLOBAL${port}`)),
      ...inputs('EXTFEEDBACK'),
      ...inputs('DYNAMICDELAY', '[7:0]'),
      ...outputs('LOCK SDO'),
      ...highInputs('RESETB'),
      ...lowInputs('BYPASS LATCHINPUTVALUE SDI SCLK'),
    ],
    body: [
      refuseOthers(name, 'FEEDBACK_PATH', ['SIMPLE', 'DELAY', 'PHASE_AND_DELAY', 'EXTERNAL']),
      refuseOutside(name, 'DIVR', 0, 15),
      refuseOutside(name, 'DIVF', 0, 127),
      refuseOutside(name, 'DIVQ', 0, 7),
      unmodelled(name, 'TEST_MODE', 'TEST_MODE != 0'),
      unmodelledPort(
        name,
        'LATCHINPUTVALUE',
        `LATCHINPUTVALUE && (${gates.map((gate) => `${gate} != 0`).join(' || ')})`,
      ),
      'localparam real SHIFT_DIVIDE = SHIFTREG_DIV_MODE == 0 ? 4.0 : SHIFTREG_DIV_MODE == 3 ? 5.0 : 7.0;',
      '// Only SIMPLE feeds back from the VCO. The other paths have the output divider inside the loop.',
      'localparam real MULTIPLY = (DIVF + 1.0) * (',
      '    FEEDBACK_PATH == "SIMPLE" ? 1.0 / (1 << DIVQ) :',
      '    FEEDBACK_PATH == "PHASE_AND_DELAY" ? SHIFT_DIVIDE :',
      '    FEEDBACK_PATH == "EXTERNAL" ? 1.0 * EXTERNAL_DIVIDE_FACTOR : 1.0);',
      '// A tap is 150 ps. That tap 0 adds nothing is assumed.',
      `wire signed [31:0] lead_ps = FEEDBACK_PATH == "SIMPLE" ? 0 : ${fineDelay('FEEDBACK', '3:0')};`,
      `wire signed [31:0] lag_ps = ${fineDelay('RELATIVE', '7:4')};`,
      loop(name, {
        ratios: {
          detector: '1.0 / (DIVR + 1.0)',
          vco: 'MULTIPLY * (1 << DIVQ) / (DIVR + 1.0)',
          feedback: 'FEEDBACK_PATH == "EXTERNAL" ? (DIVF + 1.0) / (DIVR + 1.0) : 0.0',
        },
        limits: { input: [10, 133], detector: [10, 133], vco: [533, 1066] },
        reference,
        reset: '!RESETB',
        feedback: 'EXTFEEDBACK',
        locked: 'LOCK',
      }),
      ...made.flatMap((port) => pllOutput(name, port, reference)),
      ...(kind === '2_PAD' ? ['assign PLLOUTCOREA = PACKAGEPIN;'] : []),
      ...ports.map((port) => `assign PLLOUTGLOBAL${port} = PLLOUTCORE${port};`),
      "assign SDO = 1'b0;",
    ],
  };
}

function io(name: string, global: boolean): Primitive {
  return {
    name,
    summary: 'an iCE40 I/O cell (iCE Technology Library).',
    parameters: ["[5:0] PIN_TYPE = 6'b000000", ...defaults('PULLUP NEG_TRIGGER', "1'b0"), 'IO_STANDARD = "SB_LVCMOS"'],
    ports: [
      ...inouts('PACKAGE_PIN'),
      ...(global ? outputs('GLOBAL_BUFFER_OUTPUT') : []),
      ...lowInputs('LATCH_INPUT_VALUE'),
      ...highInputs('CLOCK_ENABLE'),
      ...lowInputs('INPUT_CLK OUTPUT_CLK OUTPUT_ENABLE D_OUT_0 D_OUT_1'),
      ...outputs('D_IN_0 D_IN_1'),
    ],
    body: [
      'wire in_clock = INPUT_CLK ^ (NEG_TRIGGER != 0), out_clock = OUTPUT_CLK ^ (NEG_TRIGGER != 0);',
      "logic at_rise = 1'b0, at_fall = 1'b0, was_enabled = 1'b0, out_q = 1'b0, enable_q = 1'b0;",
      'always @(posedge in_clock) was_enabled <= CLOCK_ENABLE;',
      'always @(posedge in_clock) if (CLOCK_ENABLE) at_rise <= PACKAGE_PIN;',
      'always @(negedge in_clock) if (was_enabled) at_fall <= PACKAGE_PIN;',
      'always @(posedge out_clock) if (CLOCK_ENABLE) {out_q, enable_q} <= {D_OUT_0, OUTPUT_ENABLE};',
      'wire received = PIN_TYPE[0] ? PACKAGE_PIN : at_rise;',
      onlyIf(
        'PIN_TYPE[1]',
        'latched_input',
        "logic held = 1'b0;",
        '/* verilator lint_off LATCH */',
        'always @* if (!LATCH_INPUT_VALUE) held = received;',
        'assign D_IN_0 = LATCH_INPUT_VALUE ? held : received;',
      ),
      onlyIf('!PIN_TYPE[1]', 'plain_input', 'assign D_IN_0 = received;'),
      'assign D_IN_1 = at_fall;',
      'wire sent;',
      onlyIf(
        "PIN_TYPE[3:2] == 2'b00",
        'double_rate',
        cell(
          'ddr_out',
          'register',
          { SAME_EDGE: "1'b0", REPEATS: "1'b1" },
          {
            ...{ clock: 'out_clock', enable: 'CLOCK_ENABLE', clear: "1'b0", preset: "1'b0" },
            ...{ first: 'D_OUT_0', second: 'D_OUT_1', q: 'sent' },
          },
        ),
      ),
      onlyIf("PIN_TYPE[3:2] == 2'b10", 'unregistered', 'assign sent = D_OUT_0;'),
      onlyIf('PIN_TYPE[2]', 'registered', 'assign sent = out_q ^ PIN_TYPE[3];'),
      onlyIf("PIN_TYPE[5:4] == 2'b01", 'driven', 'assign PACKAGE_PIN = sent;'),
      onlyIf(
        'PIN_TYPE[5]',
        'three_state',
        "assign PACKAGE_PIN = (PIN_TYPE[4] ? enable_q : OUTPUT_ENABLE) ? sent : 1'bz;",
      ),
      onlyIf('PULLUP != 0', 'pulled_up', 'pullup (PACKAGE_PIN);'),
      ...(global ? ['assign GLOBAL_BUFFER_OUTPUT = PACKAGE_PIN;'] : []),
    ],
  };
}

const DIVIDERS = ['0b00', '0b01', '0b10', '0b11'];

export const ICE40: readonly Primitive[] = [
  ...['CORE', 'PAD', '2_PAD', '2F_CORE', '2F_PAD'].map(pll),
  io('SB_IO', false),
  io('SB_GB_IO', true),
  {
    name: 'SB_GB',
    summary: 'the iCE40 global buffer.',
    ports: [...inputs('USER_SIGNAL_TO_GLOBAL_BUFFER'), ...outputs('GLOBAL_BUFFER_OUTPUT')],
    body: ['assign GLOBAL_BUFFER_OUTPUT = USER_SIGNAL_TO_GLOBAL_BUFFER;'],
  },
  {
    name: 'SB_HFOSC',
    summary: 'the 48 MHz oscillator of the iCE40 Ultra parts.',
    parameters: ['TRIM_EN = "0b0"', 'CLKHF_DIV = "0b00"'],
    ports: [...lowInputs('CLKHFPU CLKHFEN'), ...outputs('CLKHF'), ...upTo(10).flatMap((bit) => inputs(`TRIM${bit}`))],
    body: [
      refuseOthers('SB_HFOSC', 'CLKHF_DIV', DIVIDERS),
      unmodelled('SB_HFOSC', 'TRIM_EN', 'TRIM_EN != "0b0"'),
      cell(
        'oscillator',
        'oscillator',
        { HERTZ: `${DIVIDERS.map((text, index) => `CLKHF_DIV == "${text}" ? ${48 >> index}.0e6 : `).join('')}48.0e6` },
        { power: 'CLKHFPU', enable: 'CLKHFEN', clock: 'CLKHF' },
      ),
    ],
  },
  {
    name: 'SB_LFOSC',
    summary: 'the 10 kHz oscillator of the iCE40 Ultra parts.',
    ports: [...lowInputs('CLKLFPU CLKLFEN'), ...outputs('CLKLF')],
    body: [
      cell('oscillator', 'oscillator', { HERTZ: '10.0e3' }, { power: 'CLKLFPU', enable: 'CLKLFEN', clock: 'CLKLF' }),
    ],
  },
];
