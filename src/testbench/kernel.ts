import type { NativeAddon, NativeKernel } from './native.js';

// The fields of Control in sim/kernel.h.
const COMMAND_LENGTH = 0;
const DEADLINE = 1;
const TIME_LIMIT = 2;
const STEPS_BEFORE_LIMIT = 3;
const ALWAYS_SAMPLE = 4;
const STATUS = 5;
const NOW = 6;
const HAS_OUTPUT = 7;
const CAPTURE_FULL = 8;
const FIRED_COUNT = 9;

/** The memory that JavaScript shares with a native kernel. Commands queue up in it, so that a cycle takes one call. */
export class Kernel {
  /** The design's variables; once the simulation has ended, a copy of them. */
  words = new Uint32Array(0);
  sampled = new Uint32Array(0);
  commands = new Float64Array(256);
  /** The ids of the watches that fired in the last run. */
  fired = new Uint32Array(64);
  /** Counts the runs. A write is still queued if it was made in the present one. */
  epoch = 0;
  inBackground = false;
  closed = false;
  readonly #control = new Float64Array(10);
  #length = 0;
  #watchCount = 0;
  #shared = false;

  constructor(
    readonly addon: NativeAddon,
    readonly native: NativeKernel,
  ) {}

  get status(): number {
    return this.#control[STATUS];
  }

  get now(): number {
    return this.#control[NOW];
  }

  get hasOutput(): boolean {
    return this.#control[HAS_OUTPUT] !== 0;
  }

  get captureFull(): boolean {
    return this.#control[CAPTURE_FULL] !== 0;
  }

  get firedCount(): number {
    return this.#control[FIRED_COUNT];
  }

  /** The watch that fired in the last run, if nothing else happened but that time passed; else -1. */
  onlyFired(deadline: number, before: number): number {
    const control = this.#control;
    const others = control[STATUS] + control[HAS_OUTPUT] + control[CAPTURE_FULL];
    return others === 0 && control[FIRED_COUNT] === 1 && control[NOW] < deadline && control[NOW] > before
      ? this.fired[0]
      : -1;
  }

  /** Time stops at `ps`, unless fewer than `steps` time steps have been taken. */
  limitTime(ps: number, steps: number): void {
    this.#control[TIME_LIMIT] = ps;
    this.#control[STEPS_BEFORE_LIMIT] = steps;
  }

  sampleEveryStep(): void {
    this.#control[ALWAYS_SAMPLE] = 1;
  }

  /** Makes room for a command, and returns where in `commands` it goes. */
  reserve(length: number): number {
    const at = this.#length;
    this.#length = at + length;
    if (this.#length > this.commands.length) this.#grow();
    return at;
  }

  queue(...command: number[]): void {
    const at = this.reserve(command.length);
    this.commands.set(command, at);
  }

  allowWatches(count: number): void {
    this.#watchCount = count;
    if (count > this.fired.length) this.#shared = false;
  }

  share(): void {
    if (this.#watchCount > this.fired.length) this.fired = new Uint32Array(2 * this.#watchCount);
    this.native.share(this.#control, this.commands, this.fired, this.sampled);
    this.#shared = true;
  }

  run(deadline: number): void {
    this.#submit(deadline);
    if (this.addon.selected !== this.native) this.#select();
    this.addon.run();
  }

  async runInBackground(deadline: number): Promise<void> {
    this.#submit(deadline);
    this.inBackground = true;
    await this.native.runInBackground();
    this.inBackground = false;
  }

  /** For the calls that cannot be queued. */
  idleNative(what: string): NativeKernel {
    this.checkOpen(what);
    if (this.inBackground) throw new Error(`${what} must be called from a task, not while simulated time is passing`);
    return this.native;
  }

  checkOpen(what: string): void {
    if (this.closed) throw new Error(`${what}: the simulation has ended. Is an 'await' missing?`);
  }

  close(): void {
    this.closed = true;
    this.epoch++;
    this.words = this.words.slice();
    this.native.destroy();
  }

  #select(): void {
    this.native.select();
    this.addon.selected = this.native;
  }

  #grow(): void {
    const grown = new Float64Array(2 * this.#length);
    grown.set(this.commands);
    this.commands = grown;
    this.#shared = false;
  }

  #submit(deadline: number): void {
    if (!this.#shared) this.share();
    this.#control[COMMAND_LENGTH] = this.#length;
    this.#control[DEADLINE] = deadline;
    this.#length = 0;
    this.epoch++;
  }
}
