import { NEVER } from '../../../check/pin.js';
import type { Word } from '../../common/register-map.js';
import type { SerialFrames } from '../../common/serial-frames.js';
import type { GeneratorWatcher } from '../generator.js';
import type { Levels } from '../levels.js';
import type { Memory } from '../memory.js';
import { MEMORY_BASE } from '../memory-map.js';
import type { Ad9920aBench } from '../pins.js';
import type { Line } from '../regions.js';
import type { RegisterBank, Settings } from '../register-bank.js';
import { ClockRules } from './clock.js';
import { addControlRules } from './controls.js';
import { InhibitRules } from './inhibits.js';
import { ProgramRules } from './program.js';
import { Readout } from './readout.js';
import { addSerialRules } from './serial.js';
import { addSettingRules } from './settings.js';
import { addSlaveRules, syncsOf } from './slave.js';
import { StartUp } from './start-up.js';
import { addSyncNeeds } from './sync-needs.js';
import { VideoRules } from './video.js';
import { WriteRules } from './write-rules.js';

const MASK_WORD = 0x18;

/** All the rules, and the moments at which each is judged. */
export class Rules implements GeneratorWatcher {
  readonly video: VideoRules;
  readonly #startUp: StartUp;
  readonly #readout: Readout;
  readonly #judgeSettings: (settings: Settings) => void;
  #active = false;
  readonly #bank: RegisterBank;
  readonly #memory: Memory;
  readonly #clock: ClockRules;
  readonly #writes: WriteRules;
  readonly #inhibits: InhibitRules;
  readonly #program: ProgramRules;
  #judgedSettings: Settings | undefined;
  /** The HBLK mask levels that have been judged with those settings. */
  readonly #judgedMasks = new Set<number>();
  #unusedWrites: boolean;
  #clpob = 1;
  #clampStart = NEVER;

  constructor(bench: Ad9920aBench, frames: SerialFrames, bank: RegisterBank, memory: Memory) {
    this.#bank = bank;
    this.#memory = memory;
    this.#clock = new ClockRules(bench, bank.settings);
    const syncs = syncsOf(bench, bank);
    addSlaveRules(bench, bank, this.#clock, syncs);
    addSerialRules(bench, frames, () => this.#clock.periodPs);
    this.#writes = new WriteRules(bench, bank);
    this.#inhibits = new InhibitRules(bench);
    this.#program = new ProgramRules(bench, bank, memory, this.#writes);
    this.#startUp = new StartUp(bench, bank, syncs);
    addSyncNeeds(bench, bank, memory, this.#clock, syncs);
    this.#judgeSettings = addSettingRules(bench, bank);
    this.#readout = new Readout(bench);
    this.video = new VideoRules(bench);
    addControlRules(bench, () => this.#active);
    this.#unusedWrites = (bench.preload?.length ?? 0) > 0;
    bench.onStart(() => this.#checkPreload(bench.preload ?? []));
    bench.onEnd(() => this.#checkUnusedWrites());
  }

  onWrite(address: number): void {
    this.#writes.checkWord(this.#bank.written, address, this.#memory.placeOf(address));
    if (address < MEMORY_BASE) this.#clock.onWrite(this.#bank.latest);
    this.#startUp.onWrite(address);
    this.#unusedWrites = true;
  }

  onField(followsOn: boolean): void {
    this.#startUp.onField();
    this.#readout.onField(followsOn);
    this.#clock.onField();
  }

  onLine(line: Line, lineNumber: number, settings: Settings): boolean {
    if (!this.#program.checkLine(line, lineNumber, settings)) return false;
    this.#judgeSettings(settings);
    this.#readout.onLine(line, lineNumber, settings);
    if (settings !== this.#judgedSettings) {
      this.#judgedSettings = settings;
      this.#judgedMasks.clear();
      this.#program.checkGpos(settings);
    }
    const { maskBits } = line.program.blanking;
    if (!this.#judgedMasks.has(maskBits)) this.#inhibits.check(settings, [maskBits], this.#clock.periodPs);
    this.#judgedMasks.add(maskBits);
    this.#unusedWrites = false;
    return true;
  }

  onLevels(levels: Levels, tick: number): void {
    const { clpob, parked } = levels;
    this.#active = parked === 0;
    this.#startUp.onLevels(parked);
    this.#readout.onLevels(levels, tick);
    // A pulse that parking cuts short is not the program's fault.
    if (clpob === 1 && this.#clpob === 0 && parked === 0) this.#program.checkClamp(tick - this.#clampStart);
    if (clpob === 0 && this.#clpob !== 0) this.#clampStart = this.#clpob === 1 ? tick : NEVER;
    this.#clpob = clpob;
  }

  #checkPreload(words: readonly Word[]): void {
    for (const address of new Set(words.map((word) => word.address))) {
      this.#writes.checkWord(this.#bank.written, address, this.#memory.placeOf(address));
    }
  }

  /** A waveform may hold only the writes, or end before a line uses them. */
  #checkUnusedWrites(): void {
    if (!this.#unusedWrites) return;
    const sequences = Array.from({ length: this.#memory.counts.sequences }, (_, index) => this.#memory.sequence(index));
    const masks = sequences
      .filter(({ address }) => this.#bank.everWritten[address + MASK_WORD])
      .map(({ values }) => values.HBLKMASK);
    const played = this.#judgedSettings !== undefined;
    this.#inhibits.check(this.#bank.latest, [...(played ? this.#judgedMasks : new Set(masks))], this.#clock.periodPs);
  }
}
