import { widthOf } from '../check/model.js';
import { InputError } from '../support/errors.js';
import { didYouMean } from '../support/suggest.js';
import type { Direction } from '../verilator/netlist.js';
import type { Range } from '../verilator/netlist-tree.js';
import { listSome, quote } from '../wave/messages.js';
import { MapResolver } from '../wave/pin-map.js';
import type { PinSource } from '../wave/pin-source.js';
import { indexNames } from '../wave/signal-names.js';
import { isKnown, type SignalInfo, type Waveform } from '../wave/stream.js';
import { type BoardChip, portsOfChip } from './board-chip.js';
import { type Board, refusal } from './board-file.js';
import type { TopPort } from './top-ports.js';

/** One end of a net: a port of the top, or a chip's pin. */
export interface Terminal {
  /** `xh1_n` or `sensor.h1`. */
  readonly name: string;
  readonly direction?: Direction;
  readonly width: number;
  readonly range?: Range;
  readonly chip?: BoardChip;
  /** Its name on its own module. */
  readonly port: string;
}

/** What a drafted board file has where the user must fill it in. */
export const UNKNOWN = '?';

function isSimulable({ form }: PinSource): boolean {
  if (form?.op === 'constant') return isKnown(form.value);
  return form !== undefined && (form.op === 'bits' || form.parts.every(isSimulable));
}

/** Everything on a board that a source may name. A source's channels are places in `all`. */
export class Terminals {
  readonly all: readonly Terminal[];
  readonly #board: Board;

  constructor(board: Board, ports: readonly TopPort[], chips: readonly BoardChip[]) {
    this.#board = board;
    const pins = chips.flatMap((chip) =>
      portsOfChip(chip).map(([port, spec]) => {
        return { name: `${chip.instance}.${port}`, direction: spec.direction, width: widthOf(spec), chip, port };
      }),
    );
    this.all = [...ports.map((port) => ({ ...port, port: port.name })), ...pins];
  }

  /** A chip's pin may be written in any case, or by one of its aliases. */
  find(name: string): Terminal | undefined {
    const isAlias = ({ chip, port }: Terminal): boolean =>
      [port, ...(chip?.model.pins[port]?.aliases ?? [])].some(
        (pin) => `${chip?.instance}.${pin}` === name.toLowerCase(),
      );
    return this.all.find((each) => each.name === name) ?? this.all.find((each) => each.chip && isAlias(each));
  }

  /** The input of the top that `key` names. With `invertible`, it may have one bit only, and a `!` before it. */
  input(key: string, text: string, invertible = false): { terminal: Terminal; inverted: boolean } {
    const name = invertible ? text.replace(/^[!~]\s*/, '') : text;
    const inputs = this.all.filter(({ chip, direction }) => !chip && direction === 'input');
    const terminal = inputs.find((each) => each.name === name);
    if (!terminal) {
      const names = inputs.map((each) => each.name);
      const hint = didYouMean(name, names) || ` It has ${listSome(names) || 'none'}.`;
      throw refusal(this.#board, key, `${this.#board.design.top} has no input ${quote(name)}.${hint}`);
    }
    if (invertible && terminal.width > 1) throw refusal(this.#board, key, `${name} has ${terminal.width} bits, not 1`);
    return { terminal, inverted: name !== text };
  }

  /** Reads a source as `--map` does. With `width`, it must have that many bits. */
  source(key: string, text: string, width?: number): PinSource {
    if (text.includes(UNKNOWN)) throw refusal(this.#board, key, `give a source in place of the "${UNKNOWN}"`);
    const source = this.#resolve(key, text, width);
    if (!source || !isSimulable(source)) {
      throw refusal(this.#board, key, `${quote(text)} cannot drive a pin; to tie it, give "0" or "1"`);
    }
    if (width === undefined || source.width === width) return source;
    const advice =
      width === 2 && source.width === 1
        ? 'for three levels, write levels(middle, high)'
        : source.width < width
          ? `fill it, as in {${width - source.width}'b0, ${text}}`
          : `choose bits, as in ${source.signal ? text : 'bus'}[${width > 1 ? `${width - 1}:` : ''}0]`;
    throw refusal(
      this.#board,
      key,
      `it has ${width} bit${width > 1 ? 's' : ''}, and ${text} has ${source.width}: ${advice}`,
    );
  }

  #resolve(key: string, text: string, width?: number): PinSource | undefined {
    const signals = this.all.flatMap(({ name, width: bits, range, chip, direction }, channel): SignalInfo[] =>
      chip || direction || key.startsWith('video.')
        ? [{ name, scope: [], width: bits, kind: 'bits', range, channel }]
        : [],
    );
    // A bare name is the top's: a misspelt port must not find a chip's pin of that name.
    const named = signals.filter(({ name, channel }) => !this.all[channel].chip || text.toLowerCase().includes(name));
    const waveform = { name: this.#board.file, signals } as Partial<Waveform> as Waveform;
    try {
      const resolver = new MapResolver(waveform, indexNames(named), ({ path }) => path.length === 0, key);
      return resolver.resolve(text, width ?? 1);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.message.replace(/(?<=\?) The file has .*/, '').replace('The file has', 'The board has'),
      );
    }
  }
}
