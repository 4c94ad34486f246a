import type { PinSource } from '../wave/pin-source.js';
import { type DelayedWire, delaysVerilog } from './net-delays.js';
import { isDelayed, middlePs } from './nets.js';
import type { Terminal } from './terminals.js';
import type { WiredNet, Wiring } from './wiring.js';

/** One bit that the design drives towards a chip. */
export interface DrivenBit {
  readonly terminal: Terminal;
  readonly bit: number;
}

export const vector = (width: number): string => (width > 1 ? `[${width - 1}:0] ` : '');

/** Writes a board's nets as Verilog. A user's name appears only as an escaped identifier. */
export class NetVerilog {
  /** In the order of the board's `pins` vector, from bit 0. The chips see them through `seen`. */
  readonly drivenBits: DrivenBit[] = [];
  readonly #wiring: Wiring;

  constructor(wiring: Wiring) {
    this.#wiring = wiring;
  }

  /** The wire at a terminal. Terminals that are joined both ways, or are one net, have the same. */
  wire(terminal: Terminal): string {
    const { nets, terminals } = this.#wiring;
    if (!terminal.direction) return `fpga.\\${terminal.name} `;
    const net = nets.find(({ receiver }) => receiver === terminal);
    const joined = net && (this.#isJoined(net) ? this.#driver(net) : undefined);
    if (joined) return this.wire(joined);
    const hint = terminal.name.replace(/\W/g, '_');
    return `${hint.replace(/^\d/, '_')}_${terminals.all.indexOf(terminal)}`;
  }

  /** With `toChip`, what the design drives is read through `seen`. */
  expression(source: PinSource, toChip = false): string {
    const { form, width } = source;
    if (!form) throw new Error(`${source.text} has no Verilog`);
    if (form.op === 'constant') return `${width}'d${form.value}`;
    if (form.op === 'bits') return this.#bits(this.#wiring.terminals.all[form.signal.channel], form.low, width, toChip);
    const parts = form.parts.map((part) => this.expression(part, toChip));
    if (form.op === 'levels') return `{${parts[1]}, ${parts[0]} & ~${parts[1]}}`;
    return form.op === 'not' ? `{~${parts[0]}}` : `{${parts.join(', ')}}`;
  }

  declarations(): string[] {
    const { terminals, board } = this.#wiring;
    const isPulledUp = ({ chip, port }: Terminal): boolean =>
      (chip?.pulledUp ?? (chip ? [] : board.pullUps)).includes(port);
    const wires = new Map<string, Terminal[]>();
    for (const terminal of terminals.all.filter(({ direction }) => direction)) {
      wires.set(this.wire(terminal), [...(wires.get(this.wire(terminal)) ?? []), terminal]);
    }
    return [...wires].map(
      ([name, ends]) => `${ends.some(isPulledUp) ? 'tri1' : 'wire'} ${vector(ends[0].width)}${name};`,
    );
  }

  assignments(): string[] {
    const late: DelayedWire[] = [];
    const lines = this.#wiring.nets.filter((net) => !this.#isJoined(net)).flatMap((net) => this.#assign(net, late));
    return [...lines, ...delaysVerilog(late)];
  }

  #driver({ source, buffer }: WiredNet): Terminal | undefined {
    return source.signal && !buffer ? this.#wiring.terminals.all[source.signal.channel] : undefined;
  }

  #isTwoWay(net: WiredNet): boolean {
    return net.receiver.direction === 'inout' && this.#driver(net)?.direction === 'inout';
  }

  #isJoined(net: WiredNet): boolean {
    return !isDelayed(net) && (this.#isTwoWay(net) || (net.sameAs !== undefined && net.receiver.direction === 'input'));
  }

  /** Adds the wires that it needs delayed to `late`. */
  #assign(net: WiredNet, late: DelayedWire[]): string[] {
    const { receiver, source, buffer, width } = net;
    const toChip = receiver.chip !== undefined;
    const to = this.wire(receiver);
    const [risePs, fallPs] = [net.rise, net.fall].map(middlePs);
    const delayed = (name: string, bits: number, from: string): string[] => {
      late.push({ from: `${name}_source`, to: name, width: bits, risePs, fallPs });
      return [`wire ${vector(bits)}${name}_source, ${name};`, `assign ${name}_source = ${from};`];
    };
    if (this.#isTwoWay(net) && receiver.chip) {
      // The net turns round while the chip answers, and the answer is delayed too.
      const [from, answers] = [this.expression(source), `${receiver.name}_oe`];
      return [
        ...delayed(`${to}_sent`, 1, from),
        ...delayed(`${to}_answer`, 1, to),
        ...delayed(`${to}_turned`, 1, answers),
        `assign ${to} = ${answers} ? 1'bz : ${to}_sent;`,
        `assign ${from} = ${to}_turned ? ${to}_answer : 1'bz;`,
      ];
    }
    const [plain, enable, idle] = [source, buffer?.enable, buffer?.idle].map(
      (each) => each && this.expression(each, toChip),
    );
    const from = buffer ? `${enable} ? ${plain} : ${idle}` : `${plain}`;
    return isDelayed(net)
      ? [...delayed(`${to}_late`, width, from), `assign ${to} = ${to}_late;`]
      : [`assign ${to} = ${from};`];
  }

  #bits(terminal: Terminal, low: number, width: number, toChip: boolean): string {
    if (!toChip || terminal.chip || terminal.direction === 'input') {
      if (width === terminal.width) return this.wire(terminal);
      // A net inside the top keeps its own numbering.
      return terminal.direction
        ? `${this.wire(terminal)}[${low}+:${width}]`
        : `${width}'(${this.wire(terminal)} >> ${low})`;
    }
    const bits = Array.from({ length: width }, (_, index) => {
      const bit = low + width - 1 - index;
      const known = this.drivenBits.findIndex((each) => each.terminal === terminal && each.bit === bit);
      return `seen[${known >= 0 ? known : this.drivenBits.push({ terminal, bit }) - 1}]`;
    });
    return width === 1 ? bits[0] : `{${bits.join(', ')}}`;
  }
}
