import { Blanking, ClampPulse, isMasked } from './blanking.js';
import type { Block, Memory, Sequence } from './memory.js';
import { UNUSED } from './memory-map.js';
import type { MemoryBench } from './pins.js';
import type { Settings } from './register-bank.js';
import { MULTIPLIER, VerticalPattern } from './vertical.js';

const LATER_REGIONS = [1, 2, 3, 4, 5, 6, 7, 8];
const PLACES = [1, 2, 3, 4, 5, 6, 7] as const;

/** A sequence, made ready to play. */
export interface Program {
  readonly sequence: Sequence;
  readonly vertical: VerticalPattern;
  readonly blanking: Blanking;
  readonly clpob: ClampPulse;
  readonly pblk: ClampPulse;
}

/** All that the memory says about one line. */
export interface Line {
  readonly field: Block;
  /** The field's place in the cycle, from 1. */
  readonly place: number;
  readonly program: Program;
  /** Whether this line loaded the sequence. */
  readonly loaded: boolean;
  /** MULT_SWEEP of the region. */
  readonly sweep: number;
  readonly isGateLine: boolean;
  readonly clpobMasked: boolean;
  readonly pblkMasked: boolean;
  /** These two are for master mode. */
  readonly isLast: boolean;
  readonly length: number;
}

/** Walks through the field cycle, the regions of a field, and the sequences of a region. */
export class Regions {
  readonly #programs = new WeakMap<Sequence, Program>();
  #region = 0;

  constructor(
    private readonly bench: MemoryBench,
    private readonly memory: Memory,
  ) {}

  /** `previous` is undefined at a restart. */
  startField(settings: Settings, previous: Line | undefined): Line {
    const place = previous && previous.place < settings.FIELDNUM ? previous.place + 1 : 1;
    if (place > 1) this.bench.cover('fieldCycle');
    this.bench.relyOn('memoryLayout');
    return this.#startRegion(this.memory.field(settings[`FIELD${PLACES[place - 1]}`]), place, 0, 0);
  }

  startLine(line: number, previous: Line): Line {
    const { field, place, program } = previous;
    const region = LATER_REGIONS.find((candidate) => field.values[`SCP${candidate}`] === line && line !== UNUSED);
    if (region !== undefined) {
      this.bench.cover('regions');
      if (region > 3) this.bench.relyOn('memoryPlaces');
      return this.#startRegion(field, place, region, line);
    }
    const { values, index } = program.sequence;
    if (!values.SEQ_ALT_RST && !values.SEQ_ALT_INC) return this.#describe(field, place, program, false, line);
    this.bench.cover('sequenceAlternation');
    const next = values.SEQ_ALT_RST ? field.values[`SEQ${this.#region}`] : (index + 1) % 32;
    return this.#describe(field, place, this.#load(next), true, line);
  }

  #startRegion(field: Block, place: number, region: number, line: number): Line {
    this.#region = region;
    const sweep = field.values[`MULT_SWEEP${region}`];
    if (sweep) {
      this.bench.cover(sweep & MULTIPLIER ? 'multiplier' : 'sweep');
      this.bench.relyOn('sweep');
      this.bench.relyOn('memoryPlaces');
    }
    return this.#describe(field, place, this.#load(field.values[`SEQ${region}`]), true, line);
  }

  #load(index: number): Program {
    const sequence = this.memory.sequence(index);
    const program = this.#programs.get(sequence) ?? {
      sequence,
      vertical: new VerticalPattern(this.bench, sequence),
      blanking: new Blanking(this.bench, sequence),
      clpob: new ClampPulse(sequence, 'CLPOB'),
      pblk: new ClampPulse(sequence, 'PBLK'),
    };
    this.#programs.set(sequence, program);
    return program;
  }

  #describe(field: Block, place: number, program: Program, loaded: boolean, line: number): Line {
    const { VDLEN, HDLASTLEN, SGACTLINE1, SGACTLINE2 } = field.values;
    const { HDLENE, HDLENO } = program.sequence.values;
    const isLast = line === (VDLEN || 8192) - 1;
    const [clpobMasked, pblkMasked] = [isMasked(field, 'CLPMASK', line), isMasked(field, 'PBLKMASK', line)];
    if (clpobMasked) this.bench.cover('clpobMask');
    if (pblkMasked) this.bench.cover('pblkMask');
    return {
      field,
      place,
      program,
      loaded,
      sweep: field.values[`MULT_SWEEP${this.#region}`],
      isGateLine: line !== UNUSED && (line === SGACTLINE1 || line === SGACTLINE2),
      clpobMasked,
      pblkMasked,
      isLast,
      length: (isLast ? HDLASTLEN : line & 1 ? HDLENO : HDLENE) || 16384,
    };
  }
}
