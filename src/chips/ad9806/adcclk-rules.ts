import { NEVER } from '../../check/pin.js';
import { standby } from './levels.js';
import { CCD_LIMITS, CCD_TABLE, HIGH_SPEED_PERIOD_PS, RATED_PERIOD_PS } from './limits.js';
import type { Ad9806Bench } from './pins.js';
import type { RegisterFile, Settings } from './register-file.js';
import { INPUT_MODE_NAMES, InputMode, PowerMode } from './registers.js';

function shortestPeriodPs({ inputMode, powerMode }: Settings): number {
  if (inputMode === InputMode.ccd) return CCD_LIMITS.periodPs;
  return inputMode !== InputMode.auxmid && powerMode === PowerMode.highSpeed ? HIGH_SPEED_PERIOD_PS : RATED_PERIOD_PS;
}

/** The period and the pulse widths of ADCCLK, which depend on the mode. */
export function addAdcclkRules(bench: Ad9806Bench, file: RegisterFile): void {
  const { adcclk, shp, stby, sl } = bench.pins;
  const edge = adcclk.rises.or(adcclk.falls);
  // A video design may run its clock before it has chosen its mode. Until then the worst is kept, to be judged later.
  let modeOpen = file.known && sl.present && bench.preload === undefined;
  let judgingKept = false;
  let keptPeriodPs = Number.POSITIVE_INFINITY;
  let keptWidthPs = Number.POSITIVE_INFINITY;

  const when = (): string => (judgingKept ? ' (before any write to MODES)' : '');
  const modeName = (): string => {
    const fast = shortestPeriodPs(file.settings) === HIGH_SPEED_PERIOD_PS;
    return `${fast ? 'high-speed ' : ''}${INPUT_MODE_NAMES[file.settings.inputMode]} mode`;
  };
  const { rule: period } = bench.interval({
    symbol: 'adcclkPeriod',
    from: adcclk.rises,
    to: adcclk.rises,
    judge: (periodPs) => {
      if (!running()) return;
      if (!modeOpen || periodPs + bench.resolutionPs < HIGH_SPEED_PERIOD_PS) judgePeriod(periodPs);
      else keptPeriodPs = Math.min(keptPeriodPs, periodPs);
    },
    description: 'ADCCLK period: 47 ns in CCD mode, 28.6 MHz in high-speed AUX and ADC modes, otherwise 18 MHz',
    remark: (time) => `An ADCCLK period of ${time}${when()} is too short for ${modeName()}`,
    source: 'the specifications of each mode; 18 MHz is taken as 55.555 ns, and 28.6 MHz as 34.92 ns',
  });
  const rated = bench.rule({
    symbol: 'ratedClock',
    periodic: true,
    description: 'ADCCLK period in CCD mode, against the rated 18 MHz',
    remark: (time) => `An ADCCLK period of ${time} meets the timing table, but not the rated 18 MHz`,
    min: RATED_PERIOD_PS,
    source: CCD_TABLE,
    warning: true,
    needs: [adcclk],
  });
  const { rule: width } = bench.interval({
    symbol: 'adcclkWidth',
    from: edge,
    to: edge,
    judge: (widthPs) => {
      if (!running()) return;
      if (modeOpen) keptWidthPs = Math.min(keptWidthPs, widthPs);
      else judgeWidth(widthPs);
    },
    description: 'ADCCLK high level and low level in CCD mode',
    remark: (time) => `ADCCLK held a level for only ${time}${when()}`,
    min: CCD_LIMITS.adcclkWidthPs,
    source: CCD_TABLE,
  });

  const judgePeriod = (periodPs: number): void => {
    period.measure(periodPs, shortestPeriodPs(file.settings));
    if (file.settings.inputMode === InputMode.ccd && periodPs >= CCD_LIMITS.periodPs) rated.measure(periodPs);
  };
  const judgeWidth = (widthPs: number): void => {
    if (file.settings.inputMode === InputMode.ccd) width.measure(widthPs);
  };
  const closeMode = (): void => {
    if (!modeOpen) return;
    modeOpen = false;
    if (file.settings.poweredDown) return;
    judgingKept = true;
    judgePeriod(keptPeriodPs);
    judgeWidth(keptWidthPs);
    judgingKept = false;
  };
  file.onWrite((address) => {
    if (address === bench.parameters.ADDR_MODES) closeMode();
  });
  bench.onEnd(closeMode);

  /** Whether the chip is running. It has chosen CCD mode once SHP has pulsed. */
  const running = (): boolean => {
    if (modeOpen && shp.roseAt !== NEVER && shp.fellAt !== NEVER) closeMode();
    return !file.settings.poweredDown && standby(stby) !== 1;
  };
}
