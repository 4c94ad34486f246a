import { Probation } from './probation.js';
import type { Readout } from './readout.js';
import { checkBarriers, checkHClocks } from './rules-horizontal.js';
import { checkQuietReadout, checkShutter } from './rules-quiet.js';
import { checkResetCount, checkResetPulse } from './rules-reset.js';
import { checkFastDump, checkHRest, checkRowLength, checkRowStart } from './rules-row.js';
import { checkFrameTransfers, checkLineTransfers, checkVerticalPairing } from './rules-vertical.js';

export function checkRules(readout: Readout): void {
  const probation = new Probation(readout);
  checkLineTransfers(readout);
  checkFrameTransfers(readout);
  checkVerticalPairing(readout);
  checkHRest(readout, probation);
  checkRowStart(readout);
  checkRowLength(readout, probation);
  checkFastDump(readout, probation);
  checkShutter(readout);
  checkQuietReadout(readout);
  checkHClocks(readout);
  checkResetPulse(readout);
  checkResetCount(readout);
  // The rules above judge each event by the state from before it.
  readout.follow();
  checkBarriers(readout);
}
