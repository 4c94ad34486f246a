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
  const checkWaits = checkRowStart(readout);
  checkRowLength(readout, probation);
  checkFastDump(readout, probation);
  checkShutter(readout);
  const checkQuiet = checkQuietReadout(readout);
  const checkCycle = checkHClocks(readout);
  const resetPulse = checkResetPulse(readout);
  const resetCount = checkResetCount(readout);
  // The rules above judge each event by the state from before it.
  readout.follow();
  const barriers = checkBarriers(readout);

  // What runs at every pixel is called by name from here, which costs far less than a listener for each rule.
  readout.bench.pins.r.onRise(() => {
    resetPulse.reset();
    resetCount.reset();
  });
  readout.h.applyRules = (leftRest, shifted) => {
    if (leftRest && !readout.reading?.clocks) {
      checkWaits();
      readout.leaveRest();
      barriers.leaveRest();
    }
    checkCycle(shifted);
    if (shifted) {
      if (readout.reading) checkQuiet(readout.reading);
      resetPulse.shift();
      resetCount.shift();
      readout.shift();
    }
    barriers.step();
  };
}
