import type { Outputs } from './charge.js';
import { HeldFaults } from './held-faults.js';
import type { Readout } from './readout.js';
import { checkBarriers, checkCrossing } from './rules-edges.js';
import { checkFrames, checkPictureRead } from './rules-frames.js';
import { checkDumpPulses } from './rules-habits.js';
import { checkHClocks } from './rules-horizontal.js';
import { checkVerticalAlignment, checkVerticalPairing } from './rules-pairing.js';
import { checkQuietReadout, checkShutter } from './rules-quiet.js';
import { checkResetPulse } from './rules-reset.js';
import { checkFastDump, checkHRest, checkRowLength, checkRowStart } from './rules-row.js';
import { checkLargeSignal, checkResetCount } from './rules-sums.js';
import { checkFrameTransfers, checkLineTransfers } from './rules-vertical.js';

/** `outputs` is undefined when the waveform lacks a pin that the charge depends on. */
export function checkRules(readout: Readout, outputs: Outputs | undefined): void {
  const { h } = readout;
  const heldFaults = new HeldFaults(readout);
  checkLineTransfers(readout);
  checkFrameTransfers(readout);
  checkVerticalAlignment(readout);
  checkVerticalPairing(readout);
  checkHRest(readout, heldFaults);
  const checkWaits = checkRowStart(readout);
  checkRowLength(readout, heldFaults);
  checkFastDump(readout);
  checkDumpPulses(readout);
  checkShutter(readout);
  const checkQuiet = checkQuietReadout(readout);
  const checkPair = checkHClocks(readout);
  const crossing = checkCrossing(readout);
  const resetPulse = checkResetPulse(readout);
  const resetCount = checkResetCount(readout);
  checkLargeSignal(readout, outputs);
  checkPictureRead(readout);
  checkFrames(readout);
  // The rules above judge each event by the state from before it.
  readout.follow();
  const barriers = checkBarriers(readout);

  // What runs at every pixel is called by name from here, which costs far less than a listener for each rule.
  readout.bench.pins.r.onRise(() => {
    resetPulse.reset();
    resetCount.reset();
  });
  h.applyRules = (leftRest, shifted) => {
    if (leftRest && !readout.reading?.clocks) {
      checkWaits();
      readout.leaveRest();
      barriers.leaveRest();
    }
    crossing();
    if (shifted) {
      h.shifts.fire();
      if (readout.reading) checkQuiet(readout.reading);
      resetPulse.shift();
      resetCount.shift();
      readout.shift();
    } else checkPair();
    barriers.step();
  };
}
