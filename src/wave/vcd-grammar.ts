import type { InputError } from '../support/errors.js';
import type { Level } from './bits.js';
import { LIMITS } from './limits.js';
import { lineError, quote } from './messages.js';
import { fullName } from './stream.js';
import { END_MARK, END_PROMISE } from './vcd-comments.js';
import type { VcdHeader } from './vcd-header.js';
import { parseVcdValue } from './vcd-values.js';

/** The uncommon parts of a VCD's body, and what makes one whole. The scanner keeps the common parts to itself. */
export class VcdGrammar {
  line: number;
  /** Inside `$comment` or another command whose words mean nothing here. */
  skipping?: string;
  #dumpBlock?: string;
  #hasDumped = false;
  #endMarked = false;

  constructor(readonly header: VcdHeader) {
    this.line = header.line;
  }

  error(problem: string): InputError {
    return lineError(this.header.name, this.line, problem);
  }

  /** A token that starts with `$`, or any token while skipping. */
  command(token: string, timePs: number): void {
    if (this.skipping) {
      if (token === '$end') this.skipping = undefined;
      else if (token === END_MARK) this.#endMarked = true;
    } else if (token === '$end') this.#dumpBlock = undefined;
    else if (/^\$dump(?:vars|all|on|off)$/.test(token)) this.#openDumpBlock(token, timePs);
    else if (/^\$(?:comment|attrbegin|attrend|vcdclose|timezero)$/.test(token)) this.skipping = token;
    else throw this.error(`${quote(token)} does not belong among the changes: the file is damaged or cut off`);
  }

  #openDumpBlock(token: string, timePs: number): void {
    const { pauses } = this.header;
    const open = pauses.at(-1)?.toPs === Number.POSITIVE_INFINITY ? pauses.at(-1) : undefined;
    // Icarus writes nothing at all of a dump that is switched off at time 0.
    if (token === '$dumpon' && !this.#hasDumped && timePs > 0) pauses.push({ fromPs: 0, toPs: timePs });
    this.#dumpBlock = token;
    this.#hasDumped = true;
    if (open && token === '$dumpon') open.toPs = timePs;
    if (open || token !== '$dumpoff') return;
    if (pauses.length === LIMITS.pauses) throw this.error(`$dumpoff comes over the limit of ${LIMITS.pauses} times`);
    pauses.push({ fromPs: timePs, toPs: Number.POSITIVE_INFINITY });
  }

  /** Some writers never close `$dumpvars`; time moving on shows that the block was not cut. */
  timeAdvanced(): void {
    this.#dumpBlock = undefined;
  }

  get inDumpBlock(): boolean {
    return this.#dumpBlock !== undefined;
  }

  /** Any `#` token, also with a fraction or more digits than a number holds. */
  timePs(token: string, tickFs: number): number {
    if (!/^#\d+(?:\.\d*)?(?:e\+?\d+)?$/i.test(token)) throw this.error(`${quote(token)} is not a time`);
    const digits = token.slice(1);
    const ticks = Number(digits);
    const isWhole = /^\d{1,30}$/.test(digits) && Number.isInteger(tickFs);
    const ps = Number(`${isWhole ? BigInt(digits) * BigInt(tickFs) : Math.round(ticks * tickFs)}e-3`);
    if (ps <= Number.MAX_SAFE_INTEGER) return ps;
    // Hours go by in a few steps of Icarus's default timescale, 1 s. That is fine while the steps stay apart.
    if (isWhole && tickFs >= 1000 && BigInt(ticks) === BigInt(digits)) return ticks * (tickFs / 1000);
    throw this.error(`the time ${quote(token)} is too large to keep exactly`);
  }

  channel(id: string): number {
    const channel = this.header.ids.get(id);
    if (channel === undefined) throw this.error(`no $var declares the id ${quote(id)}: the file is damaged or cut off`);
    return channel;
  }

  value(token: string, channel: number): Level {
    const net = this.header.nets[channel];
    const level = parseVcdValue(token, net);
    if (!level) throw this.error(`${quote(token)} is not a value for the ${net.width} bits of ${fullName(net)}`);
    return level;
  }

  /**
   * `tail` is what follows the last complete token of a file that does not end in white space. It is taken only if
   * it cannot be the start of another change, and the writer is not one that always ends its lines.
   */
  checkTail(tail: string): void {
    const words = tail.split(/\s+/);
    const id = words.length > 1 ? words[1] : /^[#$]/.test(tail) || this.skipping ? undefined : tail.slice(1);
    const isPrefix =
      id !== undefined && [...this.header.ids.keys()].some((other) => other !== id && other.startsWith(id));
    if (isPrefix || (tail !== '$end' && /Verilat|Icarus/.test(this.header.version))) {
      throw this.error(`the file is cut off: its last line, ${quote(tail)}, is not ended`);
    }
  }

  checkEnd(hasChanges: boolean): void {
    const open = this.skipping ?? this.#dumpBlock;
    if (open) throw this.error(`the file is cut off inside ${open}`);
    if (this.header.comments.includes(END_PROMISE)) {
      if (!this.#endMarked) throw this.error('the file is cut off: the end mark that its header promises is missing');
    } else if (!hasChanges) throw this.error('the file is cut off or empty: no value follows its header');
  }
}
