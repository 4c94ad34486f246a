import type { Bench } from '../../check/model.js';
import type { Pin } from '../../check/pin.js';
import { V_LOW } from '../../chips/sensor.js';
import { count } from '../../support/count.js';
import { formatFrequency, SECOND } from '../../wave/time.js';
import { boardRule } from '../board-model.js';
import type { Intent } from './intent.js';
import type { ChipView } from './sampling-rules.js';

/** A count over so few pixels, or a rate so near, proves nothing. */
const SLACK = { pulses: 2, rate: 0.1 };

type Suspect = (complaint: string, sincePs?: number) => void;

/** Each pixel needs one pulse of each fast clock that the design makes, and the H clocks need the camera's rate. */
function watchClocks(
  { frontEnd, taps, sensor, readout }: ChipView,
  { camera, plan }: Intent,
  suspect: Suspect,
): (isFirst: boolean) => void {
  const fast = (taps.pixelClocks ?? []).map((name): [string, Pin] => [name, frontEnd.pins[name]]);
  const clocks = [...fast, ...(fast.length > 0 ? [['r', sensor.pins.r] as [string, Pin]] : [])].map(([name, pin]) => {
    const clock = { name: name.toUpperCase(), pulses: 0 };
    pin.onRise(() => clock.pulses++);
    return clock;
  });
  const wantedHz = plan?.pixelClockHz ?? camera.clock;
  let [fromPs, fromClock] = [0, 0];
  return (isFirst) => {
    const pixels = sensor.clock - fromClock;
    for (const clock of clocks) {
      const isOff =
        Math.abs(clock.pulses - pixels / readout.binning.columns) > SLACK.pulses &&
        Math.abs(clock.pulses - pixels) > SLACK.pulses;
      if (!isFirst && isOff)
        suspect(`${clock.name} pulsed ${count(clock.pulses, 'time')} in ${count(pixels, 'H clock')}`, fromPs);
      clock.pulses = 0;
    }
    const hz = (pixels * SECOND) / (frontEnd.now - fromPs);
    if (!isFirst && taps.masterClock && wantedHz && Math.abs(hz / wantedHz - 1) > SLACK.rate) {
      const rates = `${formatFrequency(hz)}, and the camera file has ${formatFrequency(wantedHz)}`;
      suspect(`The H clocks, which the front end makes from ${taps.masterClock.toUpperCase()}, ran at ${rates}`, 0);
    }
    [fromPs, fromClock] = [frontEnd.now, sensor.clock];
  };
}

/** A real front end has its own rule. The models have no reset noise, so the picture would not show a stale reference. */
function addReferenceRule(
  bench: Bench,
  { frontEnd, taps, sensor }: ChipView,
  isTaken: (clock: number) => boolean,
): void {
  const [shp, shd] = [frontEnd.pins[taps.shp], frontEnd.pins[taps.shd]];
  const rule = bench.rule({
    symbol: 'reference',
    description: 'Each pixel has a reference sample of its own',
    source: 'double sampling',
    evidence: 'assumed',
    warning: true,
    needs: [],
  });
  const complaint = (): string => 'SHP did not pulse between two pulses of SHD, so reset noise stays in the pixel';
  let lastPs = 0;
  shd.onRise(() => {
    if (isTaken(sensor.clock)) rule.require(shp.roseAt > lastPs, complaint);
    lastPs = bench.now;
  });
}

/**
 * Follows the picture's pixels from the sensor to the converter, for what would spoil them within every datasheet limit.
 * Gives the check, to be called with whether the pictures were right.
 */
export function addPixelPathRule(bench: Bench, view: ChipView, intent: Intent): (isRight: boolean) => boolean {
  const { frontEnd, taps, sensor, readout } = view;
  const { geometry, window, binning, left, right } = readout;
  const rule = boardRule(
    bench,
    'pixelPath',
    'Each pixel is clocked out, sampled and converted',
    'no right picture came',
  );
  let first: { complaint: string; sincePs: number } | undefined;
  const suspect: Suspect = (complaint, sincePs = bench.now) => {
    first ??= { complaint, sincePs };
  };
  const firstRow = geometry.firstActiveRow + window.top;
  const { firstClock, count: pixels } = left.count > 0 ? left : right;
  const lastClock = firstClock + pixels * binning.columns - 1;
  const inPicture = (): boolean =>
    sensor.transfers > 0 && sensor.row >= firstRow && sensor.row < firstRow + window.height;
  const [blankName, blanksAt] = taps.blank ?? [];
  const blank = blankName === undefined ? undefined : frontEnd.pins[blankName];
  const isBlanked = (): boolean =>
    blank !== undefined && (blank.value === blanksAt) !== (taps.inverted?.(frontEnd, 'clamps') ?? false);
  const checkBlank = (): void => {
    // The front end takes a pixel a little after it comes out, so those at the ends are left out.
    if (sensor.clock < firstClock || sensor.clock >= lastClock || !isBlanked() || !inPicture()) return;
    suspect(`PBLK was active on pixel ${sensor.clock} of the line, which is in the picture`);
  };
  const checkClocks = watchClocks(view, intent, suspect);

  if (!taps.serial) addReferenceRule(bench, view, (clock) => clock >= firstClock && clock <= lastClock && inPicture());
  blank?.onChange(checkBlank);
  sensor.onPixel(() => {
    const { clock } = sensor;
    if (clock !== 0 && clock !== firstClock && clock !== firstClock + 1) return;
    if (clock === firstClock + 1) checkBlank();
    else if (clock === 0 || sensor.transfers > 0) checkClocks(clock === 0);
  });
  const { v2, fd } = sensor.pins;
  const hold = taps.hold && frontEnd.pins[taps.hold];
  v2.onChange(() => {
    if (v2.value === V_LOW && fd.value === 1 && inPicture())
      suspect(`FD was high, and dumped row ${sensor.row}, which is in the picture`, Math.max(fd.roseAt, 0));
    // The H clocks may run in the pedestal of a frame transfer, but not while a row moves.
    const isClocked = taps.masterClock !== undefined && frontEnd.pins[taps.masterClock].changedAt > v2.roseAt;
    if (
      hold &&
      isClocked &&
      v2.value === V_LOW &&
      sensor.row >= 0 &&
      (hold.value === 0 || hold.changedAt > v2.roseAt)
    ) {
      const sincePs = hold.value === 0 ? Math.max(hold.fellAt, 0) : Math.max(hold.fellAt, v2.roseAt);
      suspect('HBLK did not hold the H clocks at rest through a pulse of V2', sincePs);
    }
  });
  if (hold) {
    hold.onRise(() => {
      if (inPicture() && sensor.clock >= 0 && sensor.clock < lastClock)
        suspect(`HBLK stopped the H clocks after ${count(sensor.clock + 1, 'pixel')} of a line`);
    });
  }
  return (isRight) => {
    rule.require(isRight || !first, () => first?.complaint ?? '', first?.sincePs);
    return !isRight && first !== undefined;
  };
}
