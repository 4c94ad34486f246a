import { toLevel } from '../check/history.js';
import type { Model } from '../check/model.js';
import { NEVER } from '../check/pin.js';
import type { PinActivity } from '../report/result.js';
import type { Waveform } from '../wave/stream.js';
import { judgeWaveform, type PlacedSubject } from './judge-waveform.js';

/** Finds the commonest of a series of times. */
class Tally {
  readonly #counts = new Map<number, number>();

  add(timePs: number): void {
    if (Number.isFinite(timePs)) this.#counts.set(timePs, (this.#counts.get(timePs) ?? 0) + 1);
  }

  get commonest(): number | undefined {
    return [...this.#counts].sort(([, one], [, other]) => other - one)[0]?.[0];
  }
}

/** What each output of a model does in a waveform. */
export async function measureActivity(waveform: Waveform, subject: PlacedSubject): Promise<PinActivity[]> {
  const { name, pins, clock } = subject.model;
  const activity: PinActivity[] = [];
  const observer: Model = {
    name,
    pins,
    clock,
    attach(bench) {
      for (const [pinName, { direction, width = 1, analog, internal }] of Object.entries(pins)) {
        const pin = bench.pins[pinName];
        if (direction === 'input' || !pin.present || (internal && pinName.endsWith('_oe'))) continue;
        const enable = bench.pins[`${pinName}_oe`];
        const [period, high, rise, fall] = Array.from({ length: 4 }, () => new Tally());
        let changes = 0;
        let lastRisePs = NEVER;
        pin.onChange(() => changes++);
        if (width <= 2 && !analog) {
          pin.onRise(() => {
            period.add(bench.now - lastRisePs);
            rise.add(bench.now - bench.pins[clock].roseAt);
            lastRisePs = bench.now;
          });
          pin.onFall(() => {
            high.add(bench.now - pin.roseAt);
            fall.add(bench.now - bench.pins[clock].roseAt);
          });
        }
        bench.onEnd(() => {
          const [periodPs, highPs, risePs, fallPs] = [period, high, rise, fall].map((tally) => tally.commonest);
          const last = enable?.value === 0 ? 'z' : toLevel(pin.value);
          if (direction === 'output' || enable?.value)
            activity.push({ pin: pinName, changes, periodPs, highPs, risePs, fallPs, last });
        });
      }
    },
  };
  await judgeWaveform(waveform, [{ model: observer, scope: subject.scope }]);
  return activity;
}
