import { ModelEvent } from '../../check/events.js';
import type { Pin } from '../../check/pin.js';
import type { Rule } from '../../check/rule.js';
import { isKnown, X } from '../../wave/stream.js';
import { Pipeline } from '../common/pipeline.js';
import { LAST_COUNT } from './codes.js';
import type { Ad9849Bench } from './pins.js';
import type { RegisterBank } from './register-bank.js';

/** The H counter resets on the sixth CLI edge, five after the one that sees HD. */
const RESET_DELAY = 5;

export class SyncInput {
  readonly pin: Pin;
  /** The edge of CLI that finds the pin newly active. */
  readonly seen: ModelEvent;
  private readonly delay: Pipeline;
  private previous = X;
  /** After power-on, a pin makes no edge until it has had a level. */
  private awaitsLevel: boolean;

  constructor(pin: Pin, cli: Pin, atPowerOn: boolean) {
    this.seen = new ModelEvent('CLI takes it', [cli]);
    this.pin = pin;
    this.delay = new Pipeline(RESET_DELAY, atPowerOn ? 0 : X);
    this.awaitsLevel = atPowerOn && pin.present;
  }

  /** Whether an edge reaches the counters in this cycle: 1, 0 or X. */
  step(activeLevel: number): number {
    const level = this.pin.sampled;
    const previous = this.previous;
    this.previous = level;
    if (this.awaitsLevel) this.awaitsLevel = !isKnown(level);
    else if (level !== 1 - activeLevel && previous !== activeLevel) {
      const isEdge = isKnown(level) && isKnown(previous);
      if (isEdge) this.seen.fire();
      return this.delay.shift(isEdge ? 1 : X);
    }
    return this.delay.shift(0);
  }
}

/** `pixels` is the length of the line that ends, or NaN if its start was not seen. */
type LineListener = (pixels: number, startsField: boolean) => void;

/** Pixel, line and field, each X while the waveform has not shown it. They also time the VD/HD update. */
export class Counters {
  pixel: number;
  line: number;
  /** 1 in an even field. */
  evenField: number;
  /** Counts the fields seen to start, from 0; -1 before the first. */
  frame = -1;
  /** Over the whole waveform. */
  cycles = 0;
  linesSeen = 0;
  readonly hd: SyncInput;
  readonly vd: SyncInput;
  private readonly bench: Ad9849Bench;
  private readonly bank: RegisterBank;
  private readonly lineListeners: LineListener[] = [];
  private lineStart = Number.NaN;
  private readonly updateLineRule: Rule;
  private fieldIsDue: number;
  private fieldvalWrites = 0;
  private passedUpdateLine = true;

  constructor(bench: Ad9849Bench, bank: RegisterBank) {
    const { cli, hd, vd } = bench.pins;
    const atPowerOn = bench.preload === undefined;
    this.bench = bench;
    this.bank = bank;
    this.hd = new SyncInput(hd, cli, atPowerOn);
    this.vd = new SyncInput(vd, cli, atPowerOn);
    this.pixel = this.line = this.evenField = this.fieldIsDue = atPowerOn ? 0 : X;
    this.updateLineRule = bench.rule({
      symbol: 'updateLine',
      description: 'Each field reaches the line at which VD/HD registers load',
      source: 'register listing, update',
      evidence: 'sibling',
      needs: [cli, hd, vd],
      warning: true,
    });
  }

  onLine(listener: LineListener): void {
    this.lineListeners.push(listener);
  }

  /** One CLI edge, with the vdhdpol and update that were in force before it. */
  step(activeLevel: number, updateLine: number): void {
    const vd = this.vd.step(activeLevel);
    const hd = this.hd.step(activeLevel);
    this.cycles++;
    if (vd !== 0 && this.fieldIsDue !== 1) this.fieldIsDue = vd;
    if (hd === 1) this.announceLine();
    if (hd === 0) {
      if (this.pixel < LAST_COUNT) this.pixel++;
    } else if (hd === X || this.fieldIsDue === X) {
      this.loseTrack(hd);
    } else {
      this.startLine(updateLine);
      this.bench.cover(activeLevel ? 'sync.activeHigh' : 'sync.activeLow');
    }
  }

  private announceLine(): void {
    this.bench.capture?.realign([this.bench.pins.hd]);
    for (const listener of this.lineListeners) listener(this.cycles - this.lineStart, this.fieldIsDue === 1);
    this.lineStart = this.cycles;
    this.linesSeen++;
  }

  private loseTrack(hd: number): void {
    if (this.fieldIsDue !== 0) {
      this.evenField = X;
      this.fieldvalWrites = this.bank.fieldvalWrites;
      this.fieldIsDue = hd === X ? X : 0;
    }
    this.pixel = hd === X ? X : 0;
    this.line = X;
    this.passedUpdateLine = true;
    this.bank.mayHaveLoaded();
  }

  private startLine(updateLine: number): void {
    this.pixel = 0;
    if (this.fieldIsDue) this.startField(updateLine);
    else if (this.line < LAST_COUNT) this.line++;
    if (updateLine === X) this.bank.mayHaveLoaded();
    else if (this.line === updateLine) this.update();
  }

  private startField(updateLine: number): void {
    const bank = this.bank;
    if (this.frame >= 0 && updateLine !== X) {
      const complaint = (): string =>
        `update is ${updateLine}, but the field ended with line ${this.line}, so no VD/HD register can load`;
      if (!this.passedUpdateLine) this.bench.relyOn('updateLine');
      this.updateLineRule.require(this.passedUpdateLine, complaint);
    }
    if (bank.fieldvalWrites > this.fieldvalWrites) this.evenField = bank.get('fieldval');
    else if (this.evenField !== X) this.evenField = 1 - this.evenField;
    this.fieldvalWrites = bank.fieldvalWrites;
    this.fieldIsDue = 0;
    this.passedUpdateLine = false;
    this.line = 0;
    this.frame++;
    this.bench.relyOn('lineCount');
    bank.stage();
  }

  private update(): void {
    this.passedUpdateLine = true;
    if (this.bank.load()) {
      this.bench.relyOn('updateLine');
      this.bench.cover(this.line === 0 ? 'update.line0' : 'update.laterLine');
    } else if (this.bank.prevented && this.bank.waiting) {
      this.bench.cover('update.prevented');
    }
  }
}
