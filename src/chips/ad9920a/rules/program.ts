import type { Rule, RuleSpec } from '../../../check/rule.js';
import { hex } from '../../common/register-map.js';
import { PROTOCOL, togglesOf } from '../gpo.js';
import { type Block, groupOf, type Memory, WORDS_OF } from '../memory.js';
import { GROUPS } from '../memory-map.js';
import { type Ad9920aBench, relying } from '../pins.js';
import type { Line, Program } from '../regions.js';
import type { RegisterBank, Settings } from '../register-bank.js';
import { GP_NUMBERS } from '../shutter-registers.js';
import { MULTIPLIER, XV_BITS } from '../vertical.js';
import { registerPins } from './serial.js';
import type { WriteRules } from './write-rules.js';

/** Sequence words that only features outside the model read. */
const UNREAD_SEQUENCE_WORDS = [0x13, 0x14, 0x15, 0x16, 0x24, 0x25, 0x26, 0x27];

/** The patterns, sequences and fields, judged as they are played. */
export class ProgramRules {
  readonly #bench: Ad9920aBench;
  readonly #bank: RegisterBank;
  readonly #memory: Memory;
  readonly #writeRules: WriteRules;
  readonly #written: Rule;
  readonly #inRange: Rule;
  readonly #lengths: Rule;
  readonly #toggleRange: Rule;
  readonly #multiplier: Rule;
  readonly #clampWidth: Rule;
  readonly #gpoField: Rule;
  /** Whether each block that was judged is wholly known. */
  readonly #judged = new WeakMap<Block, boolean>();

  constructor(bench: Ad9920aBench, bank: RegisterBank, memory: Memory, writeRules: WriteRules) {
    this.#bench = bench;
    this.#bank = bank;
    this.#memory = memory;
    this.#writeRules = writeRules;
    const needs = [...new Set([bench.pins.cli, ...registerPins(bench)])];
    const rule = (symbol: string, description: string, source: string, more?: Partial<RuleSpec>): Rule =>
      bench.rule({ symbol, description, source, needs, ...more });
    const VERTICAL = 'pages 33 and 35';
    this.#written = rule('memoryWritten', 'Memory is written before it is played', VERTICAL, {
      evidence: 'sibling',
      advice: 'Memory is undefined at power-on, so write unused words too',
    });
    this.#inRange = rule('memoryRange', 'Pattern and sequence numbers are below their counts', 'AD9990 register 0x28', {
      evidence: 'sibling',
    });
    this.#lengths = rule('lengths', 'In master mode, line and field lengths are not 0', VERTICAL, {
      evidence: 'assumed',
      warning: true,
    });
    this.#toggleRange = rule('toggleRange', 'A V toggle lies within the length of its group', VERTICAL, {
      evidence: 'assumed',
      warning: true,
    });
    this.#multiplier = rule('multiplierRepeats', 'In a multiplier region VREP is the largest toggle', 'page 47', {
      evidence: 'assumed',
    });
    this.#gpoField = rule('gpoField', 'A triggered or counted GP signal has a toggle in field 1', 'page 66', {
      evidence: 'sibling',
      warning: true,
    });
    this.#clampWidth = rule('clpobWidth', 'CLPOB pulse width', 'Table 4', {
      min: 2,
      unit: 'pixels',
      remark: (pixels) => `CLPOB was low for ${pixels}`,
    });
  }

  /** Returns false if a capture that starts mid-run plays memory that was not given. */
  checkLine(line: Line, lineNumber: number, settings: Settings): boolean {
    if (line.loaded) {
      const known = [line.field, ...blocksOf(line.program)].map((block) => this.#checkBlock(block));
      if (known.includes(false) && this.#bench.preload) return false;
      this.#checkToggles(line, lineNumber, settings);
      if (settings.MASTER) this.#checkLengths(line);
    }
    return true;
  }

  /** The width of a whole CLPOB pulse, in pixels. */
  checkClamp(pixels: number): void {
    this.#clampWidth.measure(pixels);
  }

  checkGpos(settings: Settings): void {
    for (const gp of GP_NUMBERS) {
      const protocol = settings[`GP${gp}_PROTOCOL`];
      if (![PROTOCOL.manual, PROTOCOL.primary, PROTOCOL.secondary].includes(protocol)) continue;
      this.#gpoField.require(
        togglesOf(settings, gp).some(({ field }) => field === 1),
        () =>
          relying(
            this.#bench,
            'gpoStates',
            `GP${gp} has protocol ${protocol} and no toggle in field 1, so it never toggles`,
          ),
      );
    }
  }

  #checkBlock(block: Block): boolean {
    const judged = this.#judged.get(block);
    if (judged !== undefined) return judged;
    const { kind, index, address } = block;
    const missing = Array.from({ length: WORDS_OF[kind] }, (_, offset) => offset).filter(
      (offset) =>
        !this.#bank.everWritten[address + offset] && !(kind === 'sequence' && UNREAD_SEQUENCE_WORDS.includes(offset)),
    );
    const complaint = (): string =>
      `${missing.length} words of ${kind} ${index} are played but not written, the first at ${hex(address + missing[0], 3)}`;
    if (!this.#bench.preload)
      this.#written.require(missing.length === 0, () => relying(this.#bench, 'memoryLayout', complaint()));
    else if (missing.length > 0) this.#bench.note(`${complaint()}; what depends on them is not compared.`);
    if (kind !== 'field') {
      const count = this.#memory.counts[`${kind}s`];
      this.#inRange.require(index < count, () =>
        relying(this.#bench, 'memoryLayout', `The memory has ${count} ${kind}s, but ${kind} ${index} is played`),
      );
    }
    this.#writeRules.checkBlock(this.#bank.written, block);
    this.#judged.set(block, missing.length === 0);
    return missing.length === 0;
  }

  #checkLengths({ field, program: { sequence } }: Line): void {
    const lengths = [
      [field, 'VDLEN'],
      [field, 'HDLASTLEN'],
      [sequence, 'HDLENE'],
      [sequence, 'HDLENO'],
    ] as const;
    for (const [{ kind, index, values }, name] of lengths) {
      this.#lengths.require(values[name] > 0, () =>
        relying(this.#bench, 'masterTiming', `${name} of ${kind} ${index} is 0, which the model takes as the maximum`),
      );
    }
  }

  #checkToggles({ program: { vertical, sequence }, sweep }: Line, lineNumber: number, { VSGSELECT }: Settings): void {
    for (const [group, { length, lastLength, repeats }] of vertical.groups.entries()) {
      const toggles = vertical.clockToggles.filter((toggle) => toggle.group === group && toggle.signals & ~VSGSELECT);
      if (toggles.length === 0 || repeats.every((count) => count === 0)) continue;
      const largest = Math.max(...toggles.map(({ position }) => position));
      const subject = `Group ${GROUPS[group]} of sequence ${sequence.index} has a toggle at ${largest}`;
      const count = repeats[lineNumber % repeats.length];
      if (sweep & MULTIPLIER)
        this.#multiplier.require(count === largest, () =>
          relying(this.#bench, 'sweep', `${subject} as its largest, but its VREP is ${count}`),
        );
      else
        this.#toggleRange.require(largest <= Math.max(length, lastLength), () =>
          relying(this.#bench, 'patternTiming', `${subject}, past its VLEN of ${length}`),
        );
    }
  }
}

/** The sequence, and the patterns that some signal takes its toggles from. */
function blocksOf({ sequence }: Program): Block[] {
  const inUse = (group: number): boolean =>
    sequence.values.CONCAT_GRP === 1 || XV_BITS.some((bit) => groupOf(sequence, bit) === group);
  return [sequence, ...sequence.patterns.filter((_, group) => inUse(group))];
}
