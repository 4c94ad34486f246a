import { X } from '../../wave/stream.js';
import { FORCE_IDLE } from './field-counter.js';
import { Horizon } from './horizon.js';
import { Levels } from './levels.js';
import { LinePlayer } from './line-player.js';
import type { Memory } from './memory.js';
import type { Ad9920aBench } from './pins.js';
import { Raster, type RasterListener, type Start } from './raster.js';
import { type Line, Regions } from './regions.js';
import type { RegisterBank, Settings } from './register-bank.js';

const LOST =
  'The waveform does not always show where the AD9920A counters are (it starts mid-run, or lacks HD, VD or SYNC); ' +
  'what depends on them is not compared there.';

export interface GeneratorWatcher {
  /** Called for each line whose outputs are active. Returns false if the memory that it plays is unknown. */
  onLine(line: Line, lineNumber: number, settings: Settings): boolean;
  /** `followsOn` is false at a restart. */
  onField(followsOn: boolean): void;
  /** Called whenever the levels may have changed. `tick` counts all ticks. */
  onLevels(levels: Levels, tick: number): void;
}

/** The timing generator: from the counters and the memory to the levels of one cycle. */
export class Generator implements RasterListener {
  readonly levels = new Levels();
  readonly #bench: Ad9920aBench;
  readonly #bank: RegisterBank;
  readonly #memory: Memory;
  readonly #watcher: GeneratorWatcher;
  readonly #raster: Raster;
  readonly #regions: Regions;
  readonly #player: LinePlayer;
  readonly #horizon = new Horizon();
  #line: Line | undefined;
  #frame = -1;
  #ticks = 0;
  #lastState: Raster['state'] | undefined;
  #lastSync = false;
  #commandedWhileLost = false;

  constructor(bench: Ad9920aBench, bank: RegisterBank, memory: Memory, watcher: GeneratorWatcher) {
    this.#bench = bench;
    this.#bank = bank;
    this.#memory = memory;
    this.#watcher = watcher;
    this.#raster = new Raster(bench, bank.settings, this);
    this.#regions = new Regions(bench, memory);
    this.#player = new LinePlayer(bench);
  }

  /** One tick. Returns whether the levels may have changed. */
  tick(): boolean {
    const raster = this.#raster;
    if (this.#bank.touched) this.#takeWrites();
    this.#player.patternTicks++;
    this.#ticks++;
    this.#horizon.ticks--;
    raster.tick();
    if (raster.state === 'running') this.#bench.locate(this.#frame, raster.line, raster.pixel);
    if (this.#horizon.ticks > 0 && raster.state === this.#lastState && raster.syncActive === this.#lastSync)
      return false;
    this.#lastState = raster.state;
    this.#lastSync = raster.syncActive;
    this.#decide(this.#bank.settings);
    this.#watcher.onLevels(this.levels, this.#ticks);
    return true;
  }

  canRejoin(): boolean {
    const { FIELDNUM, PRIMARY_ACTION, SECOND_ACTION } = this.#bank.settings;
    const idle = PRIMARY_ACTION % FORCE_IDLE === 0 && SECOND_ACTION % FORCE_IDLE === 0;
    return FIELDNUM <= 1 && idle && !this.#commandedWhileLost;
  }

  startSync(): void {
    this.#player.syncLevels = this.#memory.sequence(0).values.VPOL;
  }

  startLine(start: Start): void {
    const raster = this.#raster;
    this.#realign(start);
    const previous = start === 'line' || start === 'field' ? this.#line : undefined;
    const afterGateLine = previous?.isGateLine === true;
    if (afterGateLine) this.#bank.load('SG');
    this.#loadVd();
    const { settings } = this.#bank;
    if (!previous) {
      this.#player.restart(start === 'restart');
      this.#commandedWhileLost = false;
    }
    const withinField = start === 'line' && previous;
    const line = withinField ? this.#regions.startLine(raster.line, withinField) : this.#startField(settings, previous);
    this.#line = line;
    raster.lineLength = line.length;
    raster.isLastLine = line.isLast;
    this.#player.startLine(line, raster.line, settings, afterGateLine);
    if (start === 'rejoin' && settings.MASTER) {
      // The line began one tick ago.
      this.#decide(settings);
      this.#player.patternTicks++;
    }
    this.#horizon.ticks = 0;
    if (settings.OUT_CONTROL && !settings.STANDBY && !this.#watcher.onLine(line, raster.line, settings)) raster.lose();
  }

  /** Tells a capture which pins have just set the counters. */
  #realign(start: Start): void {
    const { capture, pins } = this.#bench;
    if (!capture) return;
    const { MASTER, CLIDIVIDE } = this.#bank.settings;
    if (!MASTER) capture.realign([pins.hd], CLIDIVIDE + 1);
    else if (start === 'restart') capture.realign([pins.sck, pins.sync], CLIDIVIDE + 1);
    else if (start === 'rejoin') capture.realign([pins.vd], CLIDIVIDE + 1);
  }

  #startField(settings: Settings, previous: Line | undefined): Line {
    this.#frame++;
    this.#player.startField(settings, this.#bank.commandLoaded);
    this.#bank.commandLoaded = false;
    this.#watcher.onField(previous !== undefined);
    return this.#regions.startField(settings, previous);
  }

  #takeWrites(): void {
    const bank = this.#bank;
    if (bank.resetting) {
      this.#raster.stop();
      this.levels.vdUncertain = false;
    }
    bank.tick();
    this.#raster.configure(bank.settings);
    if (this.#raster.state === 'lost') this.#commandedWhileLost ||= bank.commandWritten;
    this.#horizon.ticks = 0;
  }

  #loadVd(): void {
    const { UPDATE, PREVENTUP, ENH_SYNC_EN } = this.#bank.settings;
    if (this.#raster.line !== UPDATE || (ENH_SYNC_EN && this.#raster.syncActive)) return;
    if (this.#bank.waits('VD')) {
      this.#bench.relyOn('updateRules');
      this.#bench.relyOn('updateClasses');
      if (PREVENTUP) this.#bench.cover('preventUpdate');
      else if (UPDATE > 0) this.#bench.cover('delayedUpdate');
    }
    if (PREVENTUP) return;
    this.#bank.load('VD');
    this.levels.vdUncertain = false;
  }

  #decide(settings: Settings): void {
    const { levels } = this;
    const { state } = this.#raster;
    this.#horizon.ticks = Horizon.FAR;
    if (state === 'running') this.#player.play(levels, this.#raster, settings, this.#horizon);
    if (state === 'lost') {
      levels.vdUncertain ||= this.#bank.waits('VD');
      this.#bench.note(LOST);
    }
    if (state === 'running' && !settings.OUT_CONTROL) this.#bench.cover('outControlLow');
    if (state === 'stopped' || settings.STANDBY) levels.park(settings);
    else if (this.levels.vdUncertain) levels.forget(X);
    else if (!settings.OUT_CONTROL) levels.park(settings);
    else if (state === 'lost') levels.forget(0);
  }
}
