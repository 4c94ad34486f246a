import { InputError } from '../support/errors.js';
import { decodeBytes } from '../support/text.js';
import { splitRange } from './bits.js';
import type { ByteSource } from './byte-source.js';
import { LIMITS } from './limits.js';
import { lineError, quote } from './messages.js';
import type { Pause, SignalInfo } from './stream.js';

export const FS_PER_UNIT: Readonly<Record<string, number>> = { s: 1e15, ms: 1e12, us: 1e9, ns: 1e6, ps: 1e3, fs: 1 };

const DECLARATIONS = new Set(['$var', '$scope', '$upscope', '$enddefinitions']);
const KINDS = new Map<string, SignalInfo['kind']>([
  ...['real', 'realtime', 'shortreal', 'real_parameter'].map((type) => [type, 'real'] as const),
  ['string', 'string'],
  ['event', 'event'],
]);

/** The declarations of a VCD, built up token by token. */
export class VcdHeader {
  readonly signals: SignalInfo[] = [];
  /** By channel, the first signal that was declared with its id. */
  readonly nets: SignalInfo[] = [];
  /** Ids, read as Latin-1, to channels. */
  readonly ids = new Map<string, number>();
  timescaleFs?: number;
  version = '';
  readonly comments: string[] = [];
  /** Filled in as the changes are read, from `$dumpoff` and `$dumpon`. */
  readonly pauses: Pause[] = [];
  /** Once the header is read, the line on which the changes begin. */
  line = 1;
  #scope: readonly string[] = [];
  #command?: string;
  #words: string[] = [];
  #commandBytes = 0;

  constructor(readonly name: string) {}

  /** Uses up the header and leaves the changes in `source`. */
  static async read(source: ByteSource): Promise<VcdHeader> {
    const header = new VcdHeader(source.name);
    let rest = '';
    let size = 0;
    for await (const chunk of source) {
      const text = rest + Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString('latin1');
      const { used, done } = header.#scan(text);
      rest = text.slice(used);
      if (done) {
        source.unread(Buffer.from(rest, 'latin1'));
        if (header.signals.length === 0) throw new InputError(`${source.name}: declares no signals`);
        return header;
      }
      size += chunk.length;
      if (rest.length > LIMITS.tokenBytes)
        throw header.#error(`a token is over the limit of ${LIMITS.tokenBytes} bytes`);
      if (size > LIMITS.headerBytes) throw header.#error(`the header is over the limit of ${LIMITS.headerBytes} bytes`);
    }
    throw header.#error('the file is cut off inside its header');
  }

  #scan(text: string): { used: number; done: boolean } {
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 32) continue;
      if (at > start) {
        const token = text.slice(start, at);
        // Some writers go straight to the changes, with no $enddefinitions.
        if (!this.#command && (token[0] === '#' || token.startsWith('$dump'))) return { used: start, done: true };
        if (this.#take(token)) return { used: at, done: true };
      }
      if (code === 10) this.line++;
      start = at + 1;
    }
    return { used: start, done: false };
  }

  /** True at the end of the header. */
  #take(token: string): boolean {
    const command = this.#command;
    if (!command) {
      if (token[0] !== '$') throw this.#error(`expected a command such as $var, but found ${quote(token)}`);
      if (token !== '$end') this.#command = token;
      this.#words = [];
      this.#commandBytes = 0;
      return false;
    }
    const isId = command === '$var' && this.#words.length === 2;
    if (token !== '$end' || isId) {
      if (token[0] === '$' && !isId && command !== '$comment' && DECLARATIONS.has(token)) {
        throw this.#error(`${quote(command)} has no $end`);
      }
      this.#commandBytes += token.length + 1;
      if (this.#commandBytes > LIMITS.tokenBytes) {
        throw this.#error(`${quote(command)} is over the limit of ${LIMITS.tokenBytes} bytes`);
      }
      this.#words.push(token);
      return false;
    }
    this.#command = undefined;
    if (command === '$var') this.#declare(this.#words);
    else if (command === '$scope') this.#enter(textOf(this.#words.slice(1)));
    else if (command === '$upscope') this.#scope = this.#scope.slice(0, -1);
    else if (command === '$timescale') this.#setTimescale(this.#words.join(''));
    else if (command === '$version') this.version = textOf(this.#words);
    else if (command === '$comment' && this.comments.length < 32) this.comments.push(textOf(this.#words));
    return command === '$enddefinitions';
  }

  #enter(name: string): void {
    if (this.#scope.length === LIMITS.scopeDepth) {
      throw this.#error(`scopes are nested deeper than the limit of ${LIMITS.scopeDepth}`);
    }
    this.#scope = [...this.#scope, name];
  }

  #setTimescale(text: string): void {
    const [, amount, unit] = /^(\d{1,15}(?:\.\d{1,15})?)([munpf]?s)(?:ec)?$/.exec(text.toLowerCase()) ?? [];
    // SimVision counts in thousandths of a femtosecond.
    this.timescaleFs = Math.round(Number(amount) * FS_PER_UNIT[unit] * 1000) / 1000;
    if (!(this.timescaleFs > 0)) throw this.#error(`${quote(text)} is not a timescale such as '1 ns'`);
  }

  #declare([type, size, id, ...label]: string[]): void {
    if (label.length === 0 || !/^\d+$/.test(size)) throw this.#error('$var needs a type, a width, an id and a name');
    const width = Number(size);
    if (width > LIMITS.signalWidth) throw this.#error(`a signal is wider than the limit of ${LIMITS.signalWidth} bits`);
    if (this.signals.length === LIMITS.signals) throw this.#error(`more signals than the limit of ${LIMITS.signals}`);
    const channel = this.ids.get(id) ?? this.nets.length;
    const kind = KINDS.get(type) ?? 'bits';
    const { name, range } = splitRange(textOf(label), width);
    const signal = { name, range, scope: this.#scope, width, kind, channel };
    this.signals.push(signal);
    if (channel === this.nets.length) {
      this.ids.set(id, channel);
      this.nets.push(signal);
    } else if (kind === 'bits' && this.nets[channel].width !== width) {
      throw this.#error(`id ${quote(id)} is declared with ${this.nets[channel].width} bits and with ${width}`);
    }
  }

  #error(problem: string): InputError {
    return lineError(this.name, this.line, problem);
  }
}

function textOf(words: readonly string[]): string {
  const text = words.join(' ');
  return /[\x80-\xff]/.test(text) ? decodeBytes(Buffer.from(text, 'latin1')) : text;
}
