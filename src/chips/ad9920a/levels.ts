import { X } from '../../wave/stream.js';
import { HELD_LOW } from './blanking.js';
import type { Settings } from './register-bank.js';

/** The states of H1, H2, HL and H3P1 when all are held low. */
export const ALL_HELD_LOW = HELD_LOW * 0b01010101;

/** What the timing generator decides for a cycle. Any of the levels may be X. */
export class Levels {
  /** 1, 0 or X. */
  parked = 1;
  /** VD registers were written while the counters were lost, and may or may not be in force. */
  vdUncertain = false;
  xv = X;
  xsubck = X;
  gpo = X;
  /** The GPO bits that are not known although `gpo` is. */
  unknownGpo = 0;
  clpob = 1;
  pblk = 1;
  hblk = 0;
  /** For master mode; 1 is active. */
  hd = 0;
  vd = 0;
  /** Two bits for each H generator; negative when unknown. */
  clockStates = ALL_HELD_LOW;

  park(settings: Settings): void {
    const deepest = settings.STANDBY === 3;
    this.parked = 1;
    this.xv = deepest ? settings.VT_STBY3 : settings.VT_STBY12;
    this.xsubck = deepest ? settings.XSUBCK_STBY3 : settings.XSUBCK_STBY12;
    this.gpo = deepest ? settings.GP_STBY3 : settings.GP_STBY12;
    this.unknownGpo = this.hblk = this.hd = this.vd = 0;
    this.clpob = this.pblk = 1;
    this.clockStates = ALL_HELD_LOW;
  }

  /** `parked` is 0 or X. */
  forget(parked: number): void {
    this.parked = parked;
    this.xv = this.xsubck = this.gpo = this.clpob = this.pblk = this.hblk = this.hd = this.vd = X;
    this.clockStates = -1;
  }
}

/** X stays X. */
export function bitOf(word: number, bit: number): number {
  return word === X ? X : (word >> bit) & 1;
}
