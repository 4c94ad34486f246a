import { loop, type Range } from './pll.js';
import {
  block,
  cell,
  defaults,
  highInputs,
  inputs,
  lowInputs,
  onlyIf,
  outputs,
  type Primitive,
  refuse,
  refuseOutside,
  unmodelled,
  unmodelledPort,
  upTo,
} from './primitive.js';
import { inversions, inverted } from './xilinx-buffers.js';

interface Family {
  readonly multiply: Range;
  readonly maxDivide: number;
  /** In MHz, for the fastest speed grade. */
  readonly input: Range;
  readonly detector: Range;
  readonly vco: Range;
}

const MMCM: Family = { multiply: [2, 64], maxDivide: 106, input: [10, 1066], detector: [10, 550], vco: [600, 1600] };
const ULTRASCALE_PLL = { maxDivide: 15, input: [70, 1066], detector: [70, 667.5] } as const;
const FAMILIES: Readonly<Record<string, Family>> = {
  MMCME2: MMCM,
  MMCME3: MMCM,
  MMCME4: { ...MMCM, multiply: [2, 128], vco: [800, 1600] },
  PLLE2: { multiply: [2, 64], maxDivide: 56, input: [19, 1066], detector: [19, 550], vco: [800, 2133] },
  PLLE3: { ...ULTRASCALE_PLL, multiply: [1, 19], vco: [600, 1335] },
  PLLE4: { ...ULTRASCALE_PLL, multiply: [2, 21], vco: [750, 1500] },
};

/** What sets the twelve primitives apart. */
function shapeOf(family: string, advanced: boolean) {
  const mmcm = family.startsWith('MMCM');
  const series7 = family.endsWith('2');
  const small = !mmcm && !series7;
  const clocks = upTo(mmcm ? 7 : small ? 2 : 6).map((index) => `CLKOUT${index}`);
  return {
    name: `${family}_${advanced ? 'ADV' : 'BASE'}`,
    ...{ advanced, mmcm, series7, small, clocks },
    shifts: mmcm && advanced,
    twoInputs: advanced && !small,
    input: small ? 'CLKIN' : 'CLKIN1',
    multiply: mmcm ? 'CLKFBOUT_MULT_F' : 'CLKFBOUT_MULT',
    complemented: mmcm ? ['CLKFBOUT', ...clocks.slice(0, 4)] : small ? clocks : [],
    divideOf: (clock: string): string => `${clock}_DIVIDE${mmcm && clock === 'CLKOUT0' ? '_F' : ''}`,
  };
}
type Shape = ReturnType<typeof shapeOf>;

const when = (condition: boolean, ...items: (string | string[])[]): string[] => (condition ? items.flat() : []);

function parametersOf({ mmcm, small, clocks, shifts, twoInputs, input, multiply, divideOf }: Shape): string[] {
  return [
    ...['BANDWIDTH = "OPTIMIZED"', 'COMPENSATION = "AUTO"', 'STARTUP_WAIT = "FALSE"', 'integer DIVCLK_DIVIDE = 1'],
    ...defaults(multiply, 5, 'real'),
    ...defaults(`CLKFBOUT_PHASE ${input}_PERIOD ${small ? 'REF_JITTER' : 'REF_JITTER1'}`, '0.0', 'real'),
    ...clocks.flatMap((clock) => [
      `real ${divideOf(clock)} = 1`,
      `real ${clock}_DUTY_CYCLE = 0.5`,
      `real ${clock}_PHASE = 0.0`,
    ]),
    ...inversions(`CLKFBIN ${input} PWRDWN RST`),
    ...when(mmcm, 'CLKOUT4_CASCADE = "FALSE"'),
    ...when(small, 'CLKOUTPHY_MODE = "VCO_2X"'),
    ...when(twoInputs, defaults('CLKIN2_PERIOD REF_JITTER2', '0.0', 'real'), inversions('CLKIN2 CLKINSEL')),
    ...when(
      shifts,
      ['CLKFBOUT', ...clocks].map((clock) => `${clock}_USE_FINE_PS = "FALSE"`),
      inversions('PSEN PSINCDEC'),
      ['SS_EN = "FALSE"', 'SS_MODE = "CENTER_HIGH"', 'integer SS_MOD_PERIOD = 10000'],
    ),
  ];
}

function portsOf({ advanced, series7, small, clocks, shifts, twoInputs, input, complemented }: Shape): string[] {
  return [
    ...outputs(['CLKFBOUT', ...clocks, ...complemented.map((clock) => `${clock}B`), 'LOCKED'].join(' ')),
    ...inputs(`CLKFBIN ${input}`),
    ...lowInputs('PWRDWN RST'),
    ...when(small, outputs('CLKOUTPHY'), lowInputs('CLKOUTPHYEN')),
    ...when(twoInputs, inputs('CLKIN2'), highInputs('CLKINSEL')),
    ...when(advanced, outputs('DO', '[15:0]'), outputs('DRDY'), inputs('DADDR', '[6:0]'), inputs('DI', '[15:0]')),
    ...when(advanced, lowInputs('DCLK DEN DWE')),
    ...when(shifts, outputs('CLKFBSTOPPED CLKINSTOPPED PSDONE'), lowInputs('PSCLK PSEN PSINCDEC')),
    ...when(shifts && !series7, outputs('CDDCDONE'), lowInputs('CDDCREQ')),
  ];
}

function checksOf(shape: Shape, { multiply: range, maxDivide }: Family): string[] {
  const { name, advanced, mmcm, series7, small, clocks, shifts, multiply, divideOf } = shape;
  const dividers = clocks.map((clock) => refuseOutside(name, divideOf(clock), 1, small ? 256 : 128));
  const offGrid = (value: string): string =>
    refuse(
      `${value} * 8.0 != $floor(${value} * 8.0) || ${value} > 1.0 && ${value} < 2.0`,
      `odd_${value}`,
      `${name}: ${value} must be whole, or a multiple of 0.125 above 2`,
    );
  return [
    refuseOutside(name, multiply, ...range),
    refuseOutside(name, 'DIVCLK_DIVIDE', 1, maxDivide),
    ...dividers,
    ...when(mmcm, offGrid(multiply), offGrid(divideOf('CLKOUT0'))),
    ...when(advanced, unmodelledPort(name, 'DEN', 'DEN'), "assign {DO, DRDY} = '0;"),
    ...when(small, unmodelledPort(name, 'CLKOUTPHYEN', 'CLKOUTPHYEN'), "assign CLKOUTPHY = 1'b0;"),
    ...when(shifts, unmodelled(name, 'SS_EN', 'SS_EN != "FALSE"')),
    ...when(shifts && !series7, unmodelledPort(name, 'CDDCREQ', 'CDDCREQ'), "assign CDDCDONE = 1'b0;"),
  ];
}

function outputOf({ name, mmcm, shifts, multiply, divideOf }: Shape, clock: string): string {
  const feedback = clock === 'CLKFBOUT';
  const cascade = mmcm && clock === 'CLKOUT4' ? ' * (CLKOUT4_CASCADE == "TRUE" ? CLKOUT6_DIVIDE : 1.0)' : '';
  const shift = (of: string): string => `(${of}_USE_FINE_PS == "TRUE" ? steps : 32'sd0)`;
  const parameters = {
    NAME: `"${name} ${clock}"`,
    MULTIPLY: multiply,
    INPUT_DIVIDE: 'DIVCLK_DIVIDE',
    ...(feedback
      ? { DIVIDE: multiply }
      : {
          DIVIDE: divideOf(clock) + cascade,
          DUTY: `${clock}_DUTY_CYCLE`,
          DEGREES: `${clock}_PHASE`,
          FEEDBACK_DEGREES: 'CLKFBOUT_PHASE',
        }),
  };
  const counter = cell('xilinx_output', 'counter', parameters, {
    beat: 'beat',
    steps: shifts && !feedback ? `${shift(clock)} - ${shift('CLKFBOUT')}` : "32'sd0",
    clock,
  });
  // Each counter costs time, so one that would only copy the input, or that nothing reads, is left out.
  const needed = feedback
    ? 'DIVCLK_DIVIDE > 1'
    : `${divideOf(clock)}${cascade} > 1.0 || !UNUSED_OUTPUTS[${clock.at(-1)}]`;
  const spared = `assign ${clock} = ${feedback ? 'source && beat[191:128] != 0' : "1'b0"};`;
  const label = clock.toLowerCase();
  return `${onlyIf(needed, label, counter)} else ${block(`no_${label}`, spared)}`;
}

function bodyOf(shape: Shape, { input: inputRange, detector, vco }: Family): string[] {
  const { name, series7, clocks, shifts, twoInputs, input, multiply, complemented } = shape;
  const chosen = (first: string, second: string): string =>
    twoInputs ? `${inverted('CLKINSEL')} ? ${first} : ${second}` : first;
  const reset = `${inverted('RST')} || ${inverted('PWRDWN')}`;
  const stepper = { clock: 'PSCLK', reset, request: inverted('PSEN'), later: inverted('PSINCDEC') };
  return [
    "// An output that is left at its default divider runs at the VCO's rate, which is slow to simulate. `build` sets",
    '// a bit here for each output that no source file uses.',
    '`ifdef CCDBENCH_UNUSED_CLKOUTS\nlocalparam [6:0] UNUSED_OUTPUTS = `CCDBENCH_UNUSED_CLKOUTS;',
    '`else\nlocalparam [6:0] UNUSED_OUTPUTS = 0;\n`endif',
    `wire source = ${chosen(inverted(input), inverted('CLKIN2'))};`,
    loop(name, {
      ratios: {
        detector: '1.0 / DIVCLK_DIVIDE',
        vco: `${multiply} / DIVCLK_DIVIDE`,
        // Vivado closes an UltraScale loop itself.
        feedback: series7 ? 'COMPENSATION == "INTERNAL" ? 0.0 : 1.0 / DIVCLK_DIVIDE' : '0.0',
      },
      limits: { input: inputRange, detector, vco },
      reference: 'source',
      reset,
      feedback: 'CLKFBIN',
      statedPs: chosen(`$rtoi(${input}_PERIOD * 1000.0)`, '$rtoi(CLKIN2_PERIOD * 1000.0)'),
      locked: 'LOCKED',
      stopped: shifts ? 'CLKINSTOPPED' : '',
    }),
    unmodelled(name, 'IS_CLKFBIN_INVERTED', 'IS_CLKFBIN_INVERTED'),
    ...when(
      shifts,
      'assign CLKFBSTOPPED = CLKINSTOPPED;',
      'wire signed [31:0] steps;',
      cell('phase_stepper', 'stepper', {}, { ...stepper, steps: 'steps', done: 'PSDONE' }),
    ),
    ...['CLKFBOUT', ...clocks].map((clock) => outputOf(shape, clock)),
    ...complemented.map((clock) => `assign ${clock}B = !${clock};`),
  ];
}

export const XILINX_PLLS: readonly Primitive[] = Object.entries(FAMILIES).flatMap(([prefix, family]) =>
  [false, true].map((advanced) => {
    const shape = shapeOf(prefix, advanced);
    return {
      name: shape.name,
      summary: `a Xilinx clock manager (${shape.series7 ? 'UG472' : 'UG572'}).`,
      parameters: parametersOf(shape),
      ports: portsOf(shape),
      body: [...checksOf(shape, family), ...bodyOf(shape, family)],
    };
  }),
);
