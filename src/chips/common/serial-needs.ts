import type { Bench } from '../../check/model.js';
import { labelOf, NEVER } from '../../check/pin.js';
import { formatTime } from '../../wave/time.js';
import type { FrameView } from './frame-view.js';

/** A host has left a frame when its clock has rested for so many periods, and so many times its longest pause. */
const RESTING_PERIODS = 32;
const RESTING_PAUSES = 4;

/** What the port did over the whole waveform. It goes by the pins, so it also counts a frame that was left out. */
class PortHistory {
  wholeFrames = 0;
  /** Low pulses of select, and high ones that held a word's worth of clocks. */
  lowPulses = 0;
  busyHighPulses = 0;
  clocksWhileHigh = 0;
  /** Since select last changed. */
  clocks = 0;
  startedLow = false;
  #lastClockPs = NEVER;
  #periodPs = Number.POSITIVE_INFINITY;
  #longestPausePs = 0;

  constructor(bench: Bench, frames: FrameView) {
    const { select, clock } = frames.pins;
    const { fewestBits } = frames.shape;
    const notePause = (): void => {
      if (this.clocks === 0) return;
      this.#longestPausePs = Math.max(this.#longestPausePs, bench.now - this.#lastClockPs);
    };
    clock.onRise(() => {
      if (select.value === 1) this.clocksWhileHigh++;
      // If select has been low from the start, a pause of the clock is only the gap between two words.
      else if (select.fellAt !== NEVER) notePause();
      if (this.clocks++ > 0) this.#periodPs = Math.min(this.#periodPs, bench.now - this.#lastClockPs);
      this.#lastClockPs = bench.now;
    });
    select.onRise(() => {
      if (select.fellAt === NEVER) this.startedLow = true;
      else {
        this.lowPulses++;
        notePause();
      }
      if (this.clocks >= fewestBits) this.wholeFrames++;
      this.clocks = 0;
    });
    select.onFall(() => {
      if (select.roseAt !== NEVER && this.clocks >= fewestBits) this.busyHighPulses++;
      this.clocks = 0;
    });
  }

  hasRested(nowPs: number): boolean {
    const enoughPs = Math.max(RESTING_PERIODS * this.#periodPs, RESTING_PAUSES * this.#longestPausePs);
    return nowPs - this.#lastClockPs > enoughPs;
  }
}

/** What a port needs in order to take a word at all. A waveform that merely ends inside a frame breaks none of it. */
export function addSerialNeeds(bench: Bench, frames: FrameView): void {
  const { select, clock } = frames.pins;
  const { fewestBits, wordBits } = frames.shape;
  const [SELECT, CLOCK] = [select, clock].map(labelOf);
  const port = new PortHistory(bench, frames);
  const shared = { source: 'serial interface', needs: [select, clock] };

  const isAbandoned = (): boolean => {
    const holdsTwoWords = wordBits === undefined && port.clocks > 2 * Math.ceil(fewestBits / 8) * 8;
    return select.value === 0 && port.clocks > 1 && (port.hasRested(bench.now) || holdsTwoWords);
  };
  const isStuckLow = (): boolean => {
    if (select.value !== 0 || select.fellAt !== NEVER || port.clocks < fewestBits) return false;
    return isAbandoned() || (frames.active && port.clocks >= 2 * fewestBits);
  };
  const isInverted = (): boolean => {
    const restsLow = select.value === 0 && port.clocks === 0;
    return port.wholeFrames === 0 && port.startedLow && port.busyHighPulses >= (restsLow ? 1 : 2);
  };
  const isMiswired = (): boolean => isStuckLow() || isInverted();

  bench.need({
    ...shared,
    symbol: 'serialSelect',
    description: `${SELECT} is low for each frame, and high between them`,
    due: () => port.wholeFrames > 0 || isMiswired(),
    met: () => !isMiswired(),
    complaint: () =>
      isInverted()
        ? `${SELECT} looks inverted: it was high for each burst of ${CLOCK} and low between them, so nothing was written`
        : `${SELECT} was never high, so its ${port.clocks} clocks made one frame that never ended`,
  });
  bench.need({
    ...shared,
    symbol: 'openFrame',
    description: `${SELECT} rises when the host has sent a frame`,
    warning: true,
    due: () => !isMiswired() && (port.wholeFrames > 0 || isAbandoned()),
    met: () => !isAbandoned(),
    complaint: () =>
      `${SELECT} was still low ${formatTime(bench.now - clock.roseAt)} after the last of ${port.clocks} clocks, ` +
      'so that frame never ended',
  });

  // With the registers given, a bus that serves only other devices is no fault.
  const wasTried = (): boolean =>
    !bench.preload && select.value !== 0 && (port.clocksWhileHigh >= fewestBits || port.lowPulses >= 2);
  bench.need({
    ...shared,
    symbol: 'neverWritten',
    description: 'A port that is in use gets at least one whole word',
    warning: true,
    due: () => port.wholeFrames > 0 || (wasTried() && !isMiswired()),
    met: () => port.wholeFrames > 0,
    complaint: () =>
      port.lowPulses === 0
        ? `${CLOCK} ran, but ${SELECT} never went low, so the chip was never programmed`
        : `${CLOCK} never gave ${fewestBits} clocks while ${SELECT} was low, so the chip was never programmed`,
  });
}
