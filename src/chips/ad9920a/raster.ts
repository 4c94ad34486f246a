import { X, Z } from '../../wave/stream.js';
import type { Ad9920aBench } from './pins.js';
import type { Settings } from './register-bank.js';
import { EdgeFinder, resetsLate, SlaveInputs, VD_EDGE } from './sync-inputs.js';

const LAST_PIXEL = 16383;
const LAST_LINE = 8191;
const STANDBY3 = 3;

/** `rejoin` is a field start that shows where a capture is. */
export type Start = 'line' | 'field' | 'restart' | 'rejoin';

export interface RasterListener {
  /** The counters are already those of the new line. Sets `lineLength` and `isLastLine`. */
  startLine(start: Start): void;
  /** Whether a field start tells everything that a lost generator needs. */
  canRejoin(): boolean;
  /** An enhanced SYNC began. */
  startSync(): void;
}

export function isHalted({ TGCORE_RSTB, STANDBY }: Settings): boolean {
  return TGCORE_RSTB === 0 || STANDBY === STANDBY3;
}

/** The H and V counters, and what resets them. */
export class Raster {
  /** `lost`: they may be running, but the waveform does not show where they are. */
  state: 'stopped' | 'running' | 'lost';
  pixel = 0;
  line = 0;
  lineLength = 0;
  isLastLine = false;
  syncActive = false;
  readonly #bench: Ad9920aBench;
  readonly #listener: RasterListener;
  readonly #slave: SlaveInputs;
  readonly #ownVd: EdgeFinder;
  #settings: Settings;
  #halted = true;
  #master = false;
  #usesSync = false;
  /** A pin that steers the counters is not in the waveform. */
  #blind = false;
  #activeLevel = 0;
  #edgesToReset = 0;
  #joining: boolean;

  constructor(bench: Ad9920aBench, settings: Settings, listener: RasterListener) {
    this.#bench = bench;
    this.#listener = listener;
    this.#slave = new SlaveInputs(bench.pins.hd, bench.pins.vd);
    this.#ownVd = new EdgeFinder(bench.pins.vd);
    this.#settings = settings;
    this.#joining = bench.preload !== undefined;
    this.state = this.#joining ? 'lost' : 'stopped';
    this.configure(settings);
  }

  configure(settings: Settings): void {
    const { hd, vd, sync } = this.#bench.pins;
    this.#halted = isHalted(settings);
    if (this.#halted || settings.MASTER !== this.#settings.MASTER) this.stop();
    this.#settings = settings;
    this.#master = settings.MASTER === 1;
    this.#usesSync = settings.SYNCENABLE === 1 || settings.SWSYNC === 1;
    this.#activeLevel = settings.VDHDPOL;
    this.#edgesToReset = this.#bench.parameters.SLAVE_RESET_EDGES + (resetsLate(settings) ? 1 : 0);
    this.#blind = this.#master ? settings.SYNCENABLE === 1 && !sync.present : !hd.present || !vd.present;
  }

  stop(): void {
    this.state = 'stopped';
    this.syncActive = false;
    this.#slave.clear();
  }

  lose(): void {
    this.state = 'lost';
    this.#ownVd.clear();
  }

  tick(): void {
    if (this.#halted) this.#joining = false;
    else if (this.#blind) this.state = 'lost';
    else if (this.#master) this.#tickMaster();
    else this.#tickSlave();
  }

  #tickMaster(): void {
    if ((this.#usesSync || this.syncActive) && this.#followSync()) return;
    this.#joining = false;
    if (this.state === 'stopped') {
      this.#bench.relyOn('masterStart');
      this.#startField('restart');
      return;
    }
    if (this.state === 'lost') {
      // VD is seen one tick after the pixel that made it.
      const fell = this.#ownVd.sample(this.#activeLevel) && !this.syncActive;
      if (!fell || !this.#listener.canRejoin()) return;
      this.#startField('rejoin');
    }
    if (this.pixel + 1 < this.lineLength) this.pixel++;
    else if (this.isLastLine) this.#startField('field');
    else this.#startLine();
  }

  /** Returns whether SYNC has settled this tick. */
  #followSync(): boolean {
    const { SWSYNC, SYNCENABLE, SYNCPOL, SYNCSUSPEND, ENH_SYNC_EN } = this.#settings;
    const level = this.#bench.pins.sync.sampled;
    if (SYNCENABLE && level === X) {
      this.lose();
      return true;
    }
    // The pin has a pull-up.
    const active = SWSYNC === 1 || (SYNCENABLE === 1 && (level === Z ? 1 : level) === SYNCPOL);
    const changed = active !== this.syncActive && !this.#joining;
    this.syncActive = active;
    if (changed) {
      this.#bench.cover(ENH_SYNC_EN ? 'enhancedSync' : SYNCSUSPEND ? 'syncSuspend' : 'sync');
      this.#bench.relyOn('syncTiming');
      if (active) this.#listener.startSync();
    }
    if (changed && (!active || ENH_SYNC_EN)) this.#startField('restart');
    else if (active && SYNCSUSPEND && !ENH_SYNC_EN) this.state = 'stopped';
    else return false;
    this.#joining = false;
    return true;
  }

  #tickSlave(): void {
    this.#joining = false;
    const edges = this.#slave.tick(this.#activeLevel, this.#edgesToReset);
    if (edges & VD_EDGE) {
      if (resetsLate(this.#settings)) {
        this.#bench.cover('slaveReset37');
        this.#bench.relyOn('slaveDelay');
      }
      if (this.state !== 'lost') this.#startField(this.state === 'stopped' ? 'restart' : 'field');
      else if (this.#listener.canRejoin()) this.#startField('rejoin');
    } else if (this.state === 'running') {
      if (edges) this.#startLine();
      else if (this.pixel < LAST_PIXEL) this.pixel++;
      else this.#bench.cover('hCounterHold');
    }
  }

  #startField(start: Start): void {
    this.state = 'running';
    this.pixel = 0;
    this.line = 0;
    this.#bench.cover(this.#master ? 'master' : 'slave');
    if (this.#master) this.#bench.relyOn('masterTiming');
    this.#listener.startLine(start);
  }

  #startLine(): void {
    this.pixel = 0;
    this.line = Math.min(LAST_LINE, this.line + 1);
    this.#listener.startLine('line');
  }
}
