import { literalsOf, type Overrides } from '../verilator/parameters.js';
import type { BoardChip } from './board-chip.js';
import { refusal } from './board-file.js';
import { type DrivenBit, NetVerilog, vector } from './net-verilog.js';
import type { Terminal } from './terminals.js';
import { DATA_PIN } from './timing/chip-delays.js';
import { ownDataPort, stampPort } from './timing/find-capture.js';
import { FRAMINGS } from './video-wiring.js';
import type { Wiring } from './wiring.js';

export const BOARD_MODULE = 'ccdbench_board';
/** What a capture can hold. */
const MOST_DRIVEN_BITS = 52;

/** The board's port for an input that the testbench sets. */
export const hostPort = (name: string): string => `host_${name.replace(/\W/g, '_')}`;

const instanceOf = ({ chip }: Terminal): string => chip?.instance ?? '';

function instance(module: string, overrides: Overrides, name: string, connections: readonly string[]): string {
  const values = overrides.map(([key, literal]) => `.${key}(${literal})`);
  return `${module} ${values.length > 0 ? `#(${values.join(', ')}) ` : ''}${name} (\n    ${connections.join(',\n    ')}\n  );`;
}

function parts(
  { board, chips, terminals }: Wiring,
  overrides: Overrides,
  nets: NetVerilog,
  stamped: readonly Terminal[],
  rename: (module: string) => string,
): string[] {
  const wire = (pin: Terminal): string => nets.wire(pin) + (stamped.includes(pin) ? '_own' : '');
  const connections = (chip?: BoardChip): string[] =>
    terminals.all
      .filter((each) => each.chip === chip && each.direction)
      .map((each) => `.\\${each.port} (${wire(each)})`);
  return [
    ...stamped.flatMap((pin) => [
      `wire ${vector(pin.width)}${wire(pin)};`,
      `assign ${ownDataPort(instanceOf(pin))} = ${wire(pin)};`,
      `assign ${nets.wire(pin)} = stamping ? ${stampPort(instanceOf(pin))} : ${wire(pin)};`,
    ]),
    instance(board.design.top, overrides, 'fpga', connections()),
    ...chips.map((chip) =>
      instance(rename(chip.module), literalsOf(chip.verilogParameters), chip.instance, connections(chip)),
    ),
  ];
}

function testbenchSide(wiring: Wiring, nets: NetVerilog): string[] {
  const { clocks, controls, hosted, table, terminals, video } = wiring;
  const drive = (terminal: Terminal, from: string): string => `assign ${nets.wire(terminal)} = ${from};`;
  const fastest = clocks.findIndex(({ hz }) => clocks.every((other) => other.hz <= hz));
  const taken = {
    clock: video.clock,
    valid: video.valid,
    frame: video.frameMark,
    line: video.lineMark,
    data: video.data,
  };
  const rom = table && [
    `.clock(${nets.expression(table.clock)})`,
    `.address(${nets.expression(table.address)})`,
    `.entry(${nets.wire(table.entry)})`,
  ];
  return [
    ...clocks.map(({ port }, index) => drive(terminals.find(port) as Terminal, `clock${index}`)),
    ...Object.entries(controls).flatMap(([name, to]) =>
      to ? drive(to.terminal, `${to.inverted ? '!' : ''}${name}`) : [],
    ),
    ...hosted.map((terminal) => drive(terminal, hostPort(terminal.name))),
    ...Object.entries(taken).map(([name, source]) => `assign video_${name} = ${nets.expression(source)};`),
    ...(rom ? [instance('ccdbench_table', [], 'table_rom', rom)] : []),
    instance('ccdbench_rig', literalsOf({ FRAMING: FRAMINGS.indexOf(video.framing) }), 'rig', [
      `.tick(clock${fastest})`,
      ...['powered', 'trigger', 'ready', 'width', 'lines'].map((name) => `.${name}(${name})`),
      ...Object.keys(taken).map((name) => `.${name}(video_${name})`),
    ]),
  ];
}

/**
 * The module that holds the design, the chips and the nets between them. Until `powered`, the chips see `rest` in place
 * of the design's `pins`: see reset.ts. While `stamping`, the design sees a count in place of the data of the front ends
 * in `stamps`: see timing/find-capture.ts.
 */
export function boardVerilog(
  wiring: Wiring,
  overrides: Overrides = [],
  stamps: readonly string[] = [],
  rename = (module: string): string => module,
): { text: string; drivenBits: readonly DrivenBit[] } {
  const nets = new NetVerilog(wiring);
  const stamped = stamps.flatMap((name) => wiring.terminals.find(`${name}.${DATA_PIN}`) ?? []);
  const body = [
    ...nets.assignments(),
    ...testbenchSide(wiring, nets),
    ...parts(wiring, overrides, nets, stamped, rename),
  ];
  const { drivenBits } = nets;
  if (drivenBits.length === 0) throw refusal(wiring.board, 'nets', 'no output of the top drives a chip');
  if (drivenBits.length > MOST_DRIVEN_BITS) {
    throw refusal(wiring.board, 'nets', `more than the limit of ${MOST_DRIVEN_BITS} outputs drive chips`);
  }
  const pins = drivenBits.map(({ terminal, bit }) => `${nets.wire(terminal)}${terminal.width > 1 ? `[${bit}]` : ''}`);
  const bus = `[${drivenBits.length - 1}:0]`;
  const ports = [
    ...wiring.clocks.map((_, index) => `input wire clock${index}`),
    'input wire reset, powered, trigger, ready',
    ...wiring.hosted.map(({ name, width }) => `input wire ${vector(width)}${hostPort(name)}`),
    ...(stamped.length > 0 ? ['input wire stamping'] : []),
    ...stamped.flatMap((pin) => [
      `input wire [7:0] ${stampPort(instanceOf(pin))}`,
      `output wire ${vector(pin.width)}${ownDataPort(instanceOf(pin))}`,
    ]),
    'input wire [15:0] width',
    `input wire ${bus} rest`,
    `output wire ${bus} pins`,
    'output wire video_clock, video_valid, video_frame, video_line',
    'output wire [15:0] video_data',
    'output wire [31:0] lines',
  ];
  const lines = [
    '// Written by ccdbench from a board file.',
    '`timescale 1ps / 1ps',
    ...['WIDTH', 'PINMISSING', 'UNOPTFLAT'].map((rule) => `// verilator lint_off ${rule}`),
    `module ${BOARD_MODULE} (\n  ${ports.join(',\n  ')}\n);`,
    ...[
      ...nets.declarations(),
      `assign pins = {${pins.reverse().join(', ')}};`,
      `wire ${bus} seen = powered ? pins : rest;`,
      ...body,
    ].map((line) => `  ${line}`),
    'endmodule\n',
  ];
  return { text: lines.join('\n'), drivenBits };
}
