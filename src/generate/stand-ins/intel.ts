import { loop } from './pll.js';
import {
  block,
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
  unmodelled,
  unmodelledPort,
  upTo,
} from './primitive.js';

/** Names with each number in place of the #. */
const numbered = (names: string, count: number): string =>
  upTo(count)
    .map((index) => names.replaceAll('#', String(index)))
    .join(' ');

const CLOCKS = [numbered('clk#', 10), numbered('extclk#', 4)].join(' ').split(' ');
const PORT_FLAGS = [
  ...CLOCKS,
  numbered('clkena#', 6),
  numbered('extclkena#', 4),
  numbered('clkbad# enable# inclk# sclkout#', 2),
  'activeclock areset clkloss clkswitch configupdate fbin fbout locked pfdena phasecounterselect phasedone phasestep',
  'phaseupdown pllena scanaclr scanclk scanclkena scandata scandataout scandone scanread scanwrite vcooverrange',
  'vcounderrange',
].join(' ');
/** They tune the loop, the lock detector or the fitter, or belong to a feature that is reported when it is used. */
const WITHOUT_EFFECT = [
  'intended_device_family lpm_type lpm_hint pll_type compensate_clock feedback_source bandwidth bandwidth_type',
  'gate_lock_signal gate_lock_counter lock_high lock_low lock_window_ui valid_lock_multiplier invalid_lock_multiplier',
  'self_reset_on_loss_lock self_reset_on_gated_loss_lock qualify_conf_done scan_chain scan_chain_mif_file',
  'switch_over_type switch_over_on_lossclk switch_over_on_gated_lock enable_switch_over_counter switch_over_counter',
  'inclk1_input_frequency spread_frequency using_fbmimicbidir_port vco_frequency_control vco_phase_shift_step',
  'simulation_type source_is_pll skip_vco sim_gate_lock_device_behavior vco_min vco_max vco_center pfd_min pfd_max',
  'charge_pump_current charge_pump_current_bits loop_filter_r loop_filter_r_bits loop_filter_c loop_filter_c_bits',
  'vco_post_scale vco_multiply_by vco_divide_by dpa_multiply_by dpa_divide_by dpa_divider n m_initial m_ph',
  numbered('c#_high c#_low c#_initial c#_mode c#_ph clk#_counter', 10),
  numbered('clk#_use_even_counter_mode clk#_use_even_counter_value', 10),
  numbered('extclk#_counter', 4),
  numbered('sclkout#_phase_shift', 2),
].join(' ');

function pllOutput(clock: string): string {
  const index = clock.at(-1);
  const external = clock.startsWith('ext');
  const port = external ? 'extclk' : 'clk';
  const gated =
    Number(index) < 6 ? `port_${port}ena${index} == "PORT_UNUSED" || ${port}ena[${index}] !== 1'b0` : "1'b1";
  const parameters = {
    NAME: `"altpll: ${clock}"`,
    INPUT_PS: 'inclk0_input_frequency',
    MULTIPLY: `${clock}_multiply_by`,
    DIVIDE: `${clock}_divide_by`,
    DUTY_PERCENT: `${clock}_duty_cycle`,
    SHIFT: `${clock}_phase_shift`,
  };
  const exists = external ? "1'b1" : `width_clock > ${index}`;
  const runs = `${exists} && port_${clock} != "PORT_UNUSED" && ${clock}_multiply_by > 0 && ${clock}_divide_by > 0`;
  return [
    unmodelled('altpll', `${clock}_time_delay`, `${clock}_time_delay != "0"`),
    onlyIf(
      runs,
      `${clock}_used`,
      cell('altpll_output', 'counter', parameters, { beat: 'beat', enable: gated, clock: `${port}[${index}]` }),
    ),
    `else ${onlyIf(exists, `${clock}_unused`, `assign ${port}[${index}] = 1'b0;`)}`,
  ].join('\n');
}

const connected = (port: string, level: string): string => `(port_${port} != "PORT_UNUSED" && ${level})`;
const MODES = ['NORMAL', 'NO_COMPENSATION', 'SOURCE_SYNCHRONOUS', 'ZERO_DELAY_BUFFER'];

const PLL: Primitive = {
  name: 'altpll',
  summary: 'the Intel PLL megafunction (ALTPLL IP Core User Guide).',
  parameters: [
    ...['operation_mode = "NORMAL"', 'primary_clock = "inclk0"', 'down_spread = "0"', 'm = 0'],
    ...['integer inclk0_input_frequency = 1000', 'integer width_clock = 6', 'integer width_phasecounterselect = 4'],
    ...CLOCKS.flatMap((clock) => [
      ...defaults(`${clock}_multiply_by ${clock}_divide_by`, 1, 'integer'),
      ...defaults(`${clock}_phase_shift ${clock}_time_delay`, '"0"'),
      `${clock}_duty_cycle = 50`,
    ]),
    ...defaults(numbered('clk#_output_frequency', 3), 0),
    ...defaults(PORT_FLAGS.replace(/\w+/g, 'port_$&'), '"PORT_CONNECTIVITY"'),
    ...defaults(WITHOUT_EFFECT, '"UNUSED"'),
  ],
  ports: [
    ...inputs('inclk', '[1:0]'),
    ...highInputs('fbin pllena pfdena scanclkena'),
    ...lowInputs('clkswitch areset scanclk scanaclr scanread scanwrite scandata phaseupdown phasestep configupdate'),
    ...highInputs('clkena', '[5:0]'),
    ...highInputs('extclkena', '[3:0]'),
    ...inputs('phasecounterselect', '[width_phasecounterselect-1:0]'),
    ...inouts('fbmimicbidir'),
    ...outputs('clk', '[width_clock-1:0]'),
    ...outputs('extclk', '[3:0]'),
    ...outputs('clkbad', '[1:0]'),
    ...outputs('enable0 enable1 activeclock clkloss locked scandataout scandone sclkout0 sclkout1 phasedone'),
    ...outputs('vcooverrange vcounderrange fbout fref icdrclk'),
  ],
  body: [
    unmodelled(
      'altpll',
      'operation_mode',
      `!${isOneOf('operation_mode', [...MODES, ...MODES.map((mode) => mode.toLowerCase())])}`,
    ),
    unmodelled('altpll', 'primary_clock', `!${isOneOf('primary_clock', ['inclk0', 'INCLK0'])}`),
    unmodelled('altpll', 'down_spread', `!${isOneOf('down_spread', ['0', '0.0', '0.000', 'UNUSED'])}`),
    unmodelled('altpll', 'm', 'm != 0'),
    ...upTo(3).map((index) =>
      unmodelled('altpll', `clk${index}_output_frequency`, `clk${index}_output_frequency != 0`),
    ),
    ...['sclkout0', 'sclkout1', 'enable0', 'enable1', 'fbout'].map((port) =>
      unmodelled('altpll', `port_${port}`, `port_${port} == "PORT_USED"`),
    ),
    ...['clkswitch', 'configupdate', 'scanwrite'].map((port) => unmodelledPort('altpll', port, connected(port, port))),
    unmodelledPort('altpll', 'pfdena', connected('pfdena', '!pfdena')),
    '// A step needs scanclk. Wizards tie phasestep high when it is not used.',
    "logic stepped = 1'b0;",
    "always @(posedge scanclk) if (locked && phasestep) stepped <= 1'b1;",
    unmodelledPort('altpll', 'phasestep', connected('phasestep', 'stepped')),
    unmodelledPort('altpll', 'inclk1', 'port_inclk1 == "PORT_USED" && clkloss'),
    loop('altpll', {
      reference: 'inclk[0]',
      reset: `${connected('areset', 'areset')} || ${connected('pllena', '!pllena')}`,
      statedPs: 'inclk0_input_frequency',
      locked: 'locked',
      stopped: 'clkloss',
    }),
    ...CLOCKS.map(pllOutput),
    "assign clkbad = {1'b0, clkloss};",
    "assign phasedone = 1'b1;",
    "assign {enable0, enable1, activeclock, scandataout, scandone, sclkout0, sclkout1} = '0;",
    "assign {vcooverrange, vcounderrange, fbout, fref, icdrclk} = '0;",
  ],
};

const DDIO = [
  'integer width = 1',
  'power_up_high = "OFF"',
  ...defaults('intended_device_family lpm_type lpm_hint', '"UNUSED"'),
];
const BUS = '[width-1:0]';
const START = 'power_up_high == "ON"';
const eachBit = (...lines: string[]): string =>
  `for (genvar index = 0; index < width; index = index + 1) ${block('bits', ...lines)}`;
/** Synchronous clear and set act on the data. */
const forced = (data: string): string => `!sclr && (sset || ${data})`;
const ASYNCHRONOUS = { clear: 'aclr', preset: 'aset' };

export const INTEL: readonly Primitive[] = [
  PLL,
  {
    name: 'altddio_out',
    summary: 'the Intel DDR output megafunction (ALTDDIO IP Cores User Guide).',
    parameters: [...DDIO, 'invert_output = "OFF"', ...defaults('oe_reg extend_oe_disable', '"UNUSED"')],
    ports: [
      ...inputs('datain_h datain_l', BUS),
      ...inputs('outclock'),
      ...highInputs('outclocken oe'),
      ...lowInputs('aset aclr sset sclr'),
      ...outputs('dataout oe_out', BUS),
    ],
    body: [
      `logic oe_at_rise = ${START}, oe_at_fall = ${START};`,
      'always @(posedge outclock or posedge aclr or posedge aset)',
      `  if (aclr || aset) oe_at_rise <= !aclr;\n  else if (outclocken) oe_at_rise <= ${forced('oe')};`,
      'always @(negedge outclock or posedge aclr or posedge aset)',
      '  if (aclr || aset) oe_at_fall <= !aclr;\n  else if (outclocken) oe_at_fall <= oe_at_rise;',
      'wire drives = extend_oe_disable == "ON" ? oe_at_rise && oe_at_fall : oe_reg == "REGISTERED" ? oe_at_rise : oe;',
      `wire ${BUS} sent;`,
      eachBit(
        cell(
          'ddr_out',
          'register',
          { INIT: START, ASYNC: "1'b1", REPEATS: "1'b1" },
          {
            ...{ clock: 'outclock', enable: 'outclocken', ...ASYNCHRONOUS },
            first: forced('datain_h[index] != (invert_output == "ON")'),
            second: forced('datain_l[index] != (invert_output == "ON")'),
            q: 'sent[index]',
          },
        ),
      ),
      "assign dataout = drives ? sent : {width{1'bz}};",
      'assign oe_out = {width{drives}};',
    ],
  },
];
