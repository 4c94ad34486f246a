import { NEVER, type Pin } from '../../check/pin.js';
import { onSamplingEdge, pulseBeganAt, pulseEndedAt, standby } from './levels.js';
import { CCD_LIMITS, CCD_TABLE } from './limits.js';
import type { Ad9806Bench } from './pins.js';
import { polarityRule } from './polarity-rule.js';
import type { RegisterFile } from './register-file.js';
import { InputMode } from './registers.js';

/** The rules on SHP and SHD, and on where ADCCLK rises between them. They apply while the chip runs in CCD mode. */
export function addSamplingRules(bench: Ad9806Bench, file: RegisterFile): void {
  const { adcclk, shp, shd, stby } = bench.pins;
  const level = (): number => file.settings.sampleActive;
  const sampled = (): string => (level() === 1 ? 'fell' : 'rose');
  const inUse = (): boolean => {
    const { inputMode, poweredDown } = file.settings;
    return inputMode === InputMode.ccd && !poweredDown && standby(stby) !== 1;
  };

  const addPulseRules = (pin: Pin, name: string, onSample?: () => void): void => {
    const NAME = name.toUpperCase();
    const period = bench.rule({
      symbol: `${name}Period`,
      periodic: true,
      description: `${NAME} period`,
      remark: (time) => `${NAME} ${sampled()} again after ${time}`,
      min: CCD_LIMITS.periodPs,
      source: CCD_TABLE,
      needs: [pin],
    });
    const width = bench.rule({
      symbol: `${name}Width`,
      description: `${NAME} pulse width`,
      remark: (time) => `${NAME}, which the C register makes active ${level() ? 'high' : 'low'}, pulsed for ${time}`,
      min: CCD_LIMITS.pulseWidthPs,
      source: CCD_TABLE,
      needs: [pin],
    });
    const polarity = polarityRule(bench, pin, name);
    let lastPs = NEVER;
    let lastLevel = level();
    onSamplingEdge(pin, level, () => {
      if (inUse()) {
        // A change of polarity moves the sampling edge, though the clock is the same.
        if (level() === lastLevel) period.measure(bench.now - lastPs);
        const widthPs = bench.now - pulseBeganAt(pin, level());
        width.measure(widthPs);
        polarity(level(), widthPs, bench.now - lastPs);
        onSample?.();
      }
      lastPs = bench.now;
      lastLevel = level();
    });
  };

  const spacing = bench.rule({
    symbol: 'shpToShd',
    edgesMaySwap: true,
    description: 'SHP sampling edge to SHD sampling edge',
    remark: (time) => `SHD ${sampled()} ${time} after SHP did`,
    min: CCD_LIMITS.shpToShdPs,
    source: CCD_TABLE,
    needs: [shp, shd],
  });
  const inhibit = bench.rule({
    symbol: 'tINHIBIT',
    edgesMaySwap: true,
    description: 'SHP sampling edge to ADCCLK rising',
    remark: (time) => `ADCCLK rose ${time} after SHP ${sampled()}`,
    advice: 'Let ADCCLK rise between the end of SHD and the start of SHP',
    min: bench.parameters.INHIBIT_PS,
    source: 'Figure 1, note 2; the table gives 10 ns',
    needs: [shp, adcclk],
  });
  const placement = bench.rule({
    symbol: 'adcclkPlacement',
    description: 'ADCCLK rises between the end of SHD and the start of SHP, as recommended',
    source: 'Figure 1, note 3',
    warning: true,
    needs: [shp, shd, adcclk],
  });
  const lostPixel = bench.rule({
    symbol: 'lostPixel',
    description: 'Each SHP pulse is followed by an ADCCLK rising edge before the next',
    source: 'Figure 1',
    warning: true,
    needs: [shp, adcclk],
  });

  let pixelsSinceClock = 0;
  let clocked = false;
  let shpWasBesideClock = false;
  const isBesideClock = (timePs: number): boolean => bench.capture?.unordered(timePs, bench.now) === true;
  addPulseRules(shp, 'shp', () => {
    pixelsSinceClock++;
  });
  addPulseRules(shd, 'shd', () => spacing.measure(bench.now - pulseEndedAt(shp, level())));

  const misplaced = (): string => 'ADCCLK rose between the start of SHP and the end of SHD, which is not recommended';
  const tooMany = (): string => `SHP pulsed ${pixelsSinceClock} times in one ADCCLK cycle, which converts one pixel`;
  adcclk.onRise(() => {
    const shpPs = pulseEndedAt(shp, level());
    if (inUse()) inhibit.measure(bench.now - shpPs);
    if (inUse() && pixelsSinceClock > 0) {
      const shpBeganPs = pulseBeganAt(shp, level());
      const shdPs = pulseEndedAt(shd, level());
      const holds = shpBeganPs === bench.now || shdPs >= shpBeganPs;
      // SHD may also be about to end, within the skew.
      const shdMayHaveEnded = !holds && (bench.capture?.uncertaintyPs ?? 0) > bench.resolutionPs;
      if (shdMayHaveEnded || isBesideClock(shpBeganPs) || isBesideClock(shdPs)) placement.tooCoarse();
      else placement.require(holds, misplaced);
      if (isBesideClock(shpPs) || shpWasBesideClock) lostPixel.tooCoarse();
      else if (clocked) lostPixel.require(pixelsSinceClock === 1, tooMany);
    }
    pixelsSinceClock = 0;
    clocked = true;
    shpWasBesideClock = isBesideClock(shpPs);
  });
}
