import { ModelEvent } from '../../check/events.js';
import type { Pin } from '../../check/pin.js';
import { needClock } from '../common/needed-clock.js';
import { standby } from './levels.js';
import type { Ad9806Bench } from './pins.js';
import type { Pulse, Pulses } from './pulses.js';
import type { RegisterFile } from './register-file.js';
import { INPUT_MODE_NAMES, InputMode, OutputMode } from './registers.js';
import { needSampledLines } from './sampled-lines.js';

/** How much may go by without a clock before it counts as dead. */
const PATIENCE = { pixels: 8, videoLevels: 256 };
/** With this much, the host has meant to take a picture. */
const DUE = { lines: 3, pixels: 2048 };

/** What must happen for the chip to convert a picture. */
export function addNeeds(bench: Ad9806Bench, file: RegisterFile, pulses: Pulses): void {
  addClockNeeds(bench, file, pulses);
  addModeNeeds(bench, file, pulses);
}

function addClockNeeds(bench: Ad9806Bench, file: RegisterFile, pulses: Pulses): void {
  const { adcclk, adcin, auxin, auxmid, stby } = bench.pins;
  const { shp, shd } = pulses;
  // Any of the three may rest in blanking while the others run.
  const pixelClock = (symbol: string, clock: Pin, { ends }: Pulse): unknown =>
    needClock(bench, {
      symbol,
      clock,
      witness: ends.when(() => !pulses.blanked()),
      patience: PATIENCE.pixels,
      mayRest: true,
      source: 'Figure 1',
      advice: 'CCD mode needs SHP, SHD and ADCCLK for each pixel',
    });
  pixelClock('shpRuns', shp.pin, shd);
  pixelClock('shdRuns', shd.pin, shp);
  pixelClock('adcclkRuns', adcclk, shp);
  needSampledLines(bench, pulses);

  const video = new ModelEvent('the selected video input moves', []);
  for (const [mode, pin] of [adcin, auxin, auxmid].entries()) {
    pin.onChange(() => {
      if (file.settings.inputMode === mode) video.fire();
    });
  }
  needClock(bench, {
    symbol: 'videoSampled',
    clock: adcclk,
    witness: video,
    needed: () => !file.settings.poweredDown && standby(stby) !== 1,
    patience: PATIENCE.videoLevels,
    mayRest: true,
    source: 'Figure 2',
    warning: true,
  });
}

type Obstacle = 'none' | 'stby' | 'powerDown' | 'highImpedance' | 'pattern' | 'mode';

/** Warns of a host that clocks out a picture which cannot reach D. */
function addModeNeeds(bench: Ad9806Bench, file: RegisterFile, pulses: Pulses): void {
  const { stby, ccdin, adcin, auxin, auxmid } = bench.pins;
  const videoInputs = [adcin, auxin, auxmid];
  const obstacle = (): Obstacle => {
    const { poweredDown, outputMode, inputMode } = file.settings;
    if (standby(stby) === 1) return 'stby';
    if (poweredDown) return 'powerDown';
    if (outputMode === OutputMode.highImpedance) return 'highImpedance';
    if (outputMode !== OutputMode.normal) return 'pattern';
    // A camcorder may leave the sensor's clocks running while it records a video input.
    return inputMode === InputMode.ccd || videoInputs[inputMode].changedAt > file.modesWrittenPs ? 'none' : 'mode';
  };
  let lastObstacle: Obstacle = 'none';
  let lastMode = 0;

  /** Counts the pulses of a pin. Returns whether they show a fault, or undefined if there were too few to tell. */
  const tally = (pulse: Pulse, due: number): (() => boolean | undefined) => {
    // Clocks that run from power-on say nothing of what the host then asks for.
    const count = { beforeWrite: 0, shown: 0, lost: 0, inWrongMode: 0, inStandby: 0, longestStandby: 0 };
    pulse.afterEach = () => {
      const found = obstacle();
      count.inWrongMode = found === 'mode' ? count.inWrongMode + 1 : 0;
      if (found === 'stby') count.inStandby++;
      else if (count.inStandby > 0) {
        if (count.shown + count.beforeWrite > 0) count.longestStandby = Math.max(count.longestStandby, count.inStandby);
        count.inStandby = 0;
      }
      if (found !== 'none') {
        count.lost++;
        lastObstacle = found;
        lastMode = file.settings.inputMode;
      } else if (file.modesWritten) count.shown++;
      else count.beforeWrite++;
    };
    return () => {
      const { beforeWrite, shown, lost, inWrongMode, inStandby, longestStandby } = count;
      if (beforeWrite + shown + lost < due) return undefined;
      // A camera that has worked may well go to sleep. It would not turn from a live input to a dead one.
      if (ccdin.present && inWrongMode >= due) return true;
      // A sleep by a write is meant. STBY has stuck if it outlasts the picture, and any sleep that the camera woke from.
      if (inStandby >= due && inStandby > beforeWrite + shown + 2 * longestStandby) return true;
      return shown === 0 && lost > beforeWrite && (file.modesWritten || beforeWrite === 0);
    };
  };
  const verdicts = [tally(pulses.clpob, DUE.lines), tally(pulses.shp, DUE.pixels)];
  const word = bench.preload ? 'MODES' : 'the MODES word on SDATA';
  bench.need({
    symbol: 'pictureShown',
    description: 'While a sensor is clocked, the chip is at some time awake, in CCD mode, and driving D',
    source: 'Register Description; STBY pin',
    warning: true,
    needs: [],
    due: () => verdicts.some((isFaulty) => isFaulty() !== undefined),
    met: () => !verdicts.some((isFaulty) => isFaulty()),
    complaint: () => {
      const causes = {
        none: '',
        stby: 'STBY was high to the end',
        powerDown: `${word} had the chip powered down`,
        highImpedance: `${word} had the outputs at high impedance`,
        pattern: `${word} left a test pattern on`,
        mode: `${word} selected ${INPUT_MODE_NAMES[lastMode]} mode, whose input showed no signal`,
      };
      return `The sensor was clocked, but its picture did not reach D: ${causes[lastObstacle]}`;
    },
  });
}
