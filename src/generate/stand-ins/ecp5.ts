import { counter, loop } from './pll.js';
import {
  cell,
  defaults,
  highInputs,
  inputs,
  isOneOf,
  lowInputs,
  outputs,
  type Primitive,
  refuseOutside,
  unmodelled,
  unmodelledPort,
} from './primitive.js';

const OUTPUTS = ['OP', 'OS', 'OS2', 'OS3'];
const pathsOf = (output: string): string[] => [`CLK${output}`, `INT_${output}`];
const feedsBack = (output: string): string => isOneOf('FEEDBK_PATH', pathsOf(output));

/** Verilog for a value of whichever output is fed back. */
function ofFeedback(value: (output: string) => string): string {
  const others = OUTPUTS.slice(1).map((output) => `\n    ${feedsBack(output)} ? ${value(output)} :`);
  return `${others.join('')}\n    ${value('OP')}`;
}

const lagOf = (output: string): string => `(CLK${output}_CPHASE + 1) % CLK${output}_DIV + CLK${output}_FPHASE / 8.0`;

/** Lengths are in periods of the VCO, times CLKI_DIV. */
function pllOutput(output: string, index: number): string[] {
  const clock = `CLK${output}`;
  const made = `made_${output.toLowerCase()}`;
  const lengths = {
    REFERENCE: 'MULTIPLY',
    PERIOD: `${clock}_DIV * CLKI_DIV`,
    PHASE: `(${lagOf(output)} - FEEDBACK_LAG) * CLKI_DIV`,
  };
  return [
    refuseOutside('EHXPLLL', `${clock}_DIV`, 1, 128),
    counter(made, lengths, `${clock}_ENABLE == "ENABLED" || EN${clock}`),
    `assign ${clock} = OUTDIVIDER_MUX${'ABCD'[index]} == "REFCLK" ? CLKI : ${made};`,
  ];
}

const PLL: Primitive = {
  name: 'EHXPLLL',
  summary: 'the ECP5 PLL (ECP5 sysCLOCK PLL/DLL Design and User Guide).',
  parameters: [
    ...defaults('CLKI_DIV CLKFB_DIV', 1, 'integer'),
    ...OUTPUTS.flatMap((output, index) => [
      `integer CLK${output}_DIV = 8`,
      `CLK${output}_ENABLE = "${index === 0 ? 'ENABLED' : 'DISABLED'}"`,
      ...defaults(`CLK${output}_CPHASE CLK${output}_FPHASE`, 0, 'integer'),
      `OUTDIVIDER_MUX${'ABCD'[index]} = "DIV${'ABCD'[index]}"`,
    ]),
    ...['FEEDBK_PATH = "CLKOP"', 'PLL_LOCK_DELAY = 200', 'INT_LOCK_STICKY = "ENABLED"'],
    ...defaults('CLKOP_TRIM_POL CLKOS_TRIM_POL', '"RISING"'),
    ...defaults('CLKOP_TRIM_DELAY CLKOS_TRIM_DELAY PLL_LOCK_MODE', 0),
    ...defaults('STDBY_ENABLE REFIN_RESET SYNC_ENABLE DPHASE_SOURCE PLLRST_ENA INTFB_WAKE', '"DISABLED"'),
  ],
  ports: [
    ...inputs('CLKI CLKFB'),
    ...lowInputs('PHASESEL1 PHASESEL0 PHASEDIR PHASESTEP PHASELOADREG STDBY PLLWAKESYNC RST'),
    ...lowInputs('ENCLKOP ENCLKOS ENCLKOS2 ENCLKOS3'),
    ...outputs('CLKOP CLKOS CLKOS2 CLKOS3 LOCK INTLOCK REFCLK CLKINTFB'),
  ],
  body: [
    unmodelled('EHXPLLL', 'FEEDBK_PATH', `!${isOneOf('FEEDBK_PATH', OUTPUTS.flatMap(pathsOf))}`),
    ...['CLKOP_TRIM_DELAY', 'CLKOS_TRIM_DELAY'].map((trim) => unmodelled('EHXPLLL', trim, `${trim} != 0`)),
    unmodelled('EHXPLLL', 'SYNC_ENABLE', 'SYNC_ENABLE != "DISABLED"'),
    refuseOutside('EHXPLLL', 'CLKI_DIV', 1, 128),
    refuseOutside('EHXPLLL', 'CLKFB_DIV', 1, 128),
    "logic stepped = 1'b0;",
    "always @(negedge PHASESTEP) if (LOCK) stepped <= 1'b1;",
    unmodelledPort('EHXPLLL', 'PHASESTEP', 'stepped && DPHASE_SOURCE == "ENABLED"'),
    `localparam real MULTIPLY = CLKFB_DIV * (${ofFeedback((output) => `CLK${output}_DIV`)});`,
    '// An output first rises CPHASE + 1 periods of the VCO after the start (assumed, from what the tools generate).',
    '// The loop then moves them all, until the one that is fed back lines up with the input.',
    `localparam real FEEDBACK_LAG =${ofFeedback(lagOf)};`,
    loop('EHXPLLL', {
      ratios: {
        detector: '1.0 / CLKI_DIV',
        vco: 'MULTIPLY / CLKI_DIV',
        feedback: `${isOneOf(
          'FEEDBK_PATH',
          OUTPUTS.map((output) => `CLK${output}`),
        )} ? 1.0 * CLKFB_DIV / CLKI_DIV : 0.0`,
      },
      limits: { input: [8, 400], detector: [3.125, 400], vco: [400, 800] },
      reference: 'CLKI',
      reset: 'RST && PLLRST_ENA == "ENABLED" || STDBY && STDBY_ENABLE == "ENABLED"',
      feedback: 'CLKFB',
      locked: 'LOCK',
    }),
    ...OUTPUTS.flatMap(pllOutput),
    `assign CLKINTFB =${ofFeedback((output) => `made_${output.toLowerCase()}`)};`,
    'assign INTLOCK = LOCK;',
    'assign REFCLK = CLKI;',
  ],
};

const RESET = { enable: "1'b1", clear: 'RST', preset: "1'b0" };

export const ECP5: readonly Primitive[] = [
  PLL,
  {
    name: 'ODDRX1F',
    summary: 'the ECP5 DDR output register.',
    parameters: ['GSR = "ENABLED"'],
    ports: [...inputs('SCLK'), ...lowInputs('RST'), ...inputs('D0 D1'), ...outputs('Q')],
    body: [
      '// A pair passes two registers before the one that sends it.',
      "logic [1:0] taken = '0, waiting = '0;",
      "always @(posedge SCLK or posedge RST) {waiting, taken} <= RST ? 4'd0 : {taken, D1, D0};",
      cell(
        'ddr_out',
        'register',
        { ASYNC: "1'b1" },
        { clock: 'SCLK', ...RESET, first: 'waiting[0]', second: 'waiting[1]', q: 'Q' },
      ),
    ],
  },
  {
    name: 'IDDRX1F',
    summary: 'the ECP5 DDR input register. That a pair comes out at the next rising edge is assumed.',
    parameters: ['GSR = "ENABLED"'],
    ports: [...inputs('D SCLK'), ...lowInputs('RST'), ...outputs('Q0 Q1')],
    body: [
      cell(
        'ddr_in',
        'register',
        { RETIME_RISE: "1'b1", RETIME_FALL: "1'b1", ASYNC: "1'b1" },
        { clock: 'SCLK', clock_inverted: '!SCLK', ...RESET, d: 'D', at_rise: 'Q0', at_fall: 'Q1' },
      ),
    ],
  },
  {
    name: 'DCCA',
    summary: 'the ECP5 clock buffer with an enable.',
    ports: [...inputs('CLKI'), ...highInputs('CE'), ...outputs('CLKO')],
    body: [cell('clock_gate', 'gate', {}, { source: 'CLKI', enable: 'CE', clock: 'CLKO' })],
  },
];
