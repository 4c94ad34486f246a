// The built-in scanner's glue is started by `start`, and says with `ready` when a page is over.
import type { Model } from '../../check/model.js';
import { CLOCK_AND_RESET, input, onEdges } from '../../fpga/clocked.js';
import type { Testbench } from '../../verify/target.js';
import { hostPort } from '../board-verilog.js';
import type { HostLog } from '../host.js';

const TAIL_CLOCKS = 16;
const pins = { ...CLOCK_AND_RESET, start: input(), ready: input(), sample_valid: input() };

/** Counts the samples between `start` and `ready`. */
export function handshakeModel(total: number): Model<keyof typeof pins> {
  return {
    name: 'scanner',
    pins,
    clock: 'clk',
    attach(bench) {
      const { start, ready, sample_valid } = bench.pins;
      const whole = bench.rule({
        symbol: 'sampleCount',
        description: 'A page has every sample, and no more',
        source: 'the scene and the camera file',
        evidence: 'assumed',
        needs: [sample_valid, ready],
      });
      let [taken, scanning, wasReady] = [0, false, false];
      const complaint = (): string =>
        scanning
          ? `The glue gave ${taken} samples for a page of ${total}, counting sample_valid until ready rose`
          : `${taken} samples came outside a page: sample_valid was high while ready was, or before it`;
      const endPage = (): void => {
        if (scanning || taken > 0) whole.require(scanning && taken === total, complaint);
        taken = 0;
      };
      onEdges(bench, () => () => {
        if (sample_valid.sampled === 1) taken++;
        const isReady = ready.sampled === 1;
        if (scanning ? isReady && !wasReady : isReady && start.sampled === 1) {
          endPage();
          scanning = start.sampled === 1;
        }
        wasReady = isReady;
      });
      bench.onEnd(endPage);
    },
  };
}

interface Pages {
  readonly pages: number;
  /** Holds `start` high from reset until the last page has begun. */
  readonly eager: boolean;
  readonly patiencePs: number;
}

export async function scanPages(
  { dut, sim }: Testbench,
  { pages, eager, patiencePs }: Pages,
  log: HostLog,
): Promise<void> {
  const [clock, start, ready] = [dut.clock0, dut[hostPort('start')], sim.signal('fpga.ready')];
  const awaitReady = async (level: number, when: string): Promise<void> => {
    const { index } = await sim.first(ready.until(level), sim.wait(patiencePs));
    if (index === 0) return;
    [log.timedOut, log.stall] = [true, `ready did not ${level ? 'rise' : 'fall'} ${when}`];
    throw new Error(`The glue did not ${level ? 'raise' : 'lower'} ready ${when}`);
  };
  await clock.rising();
  await awaitReady(1, 'after reset');
  for (let left = pages - 1; left >= 0; left--) {
    if (!eager) await clock.rising(sim.random.int(1, 4));
    start.value = 1;
    await awaitReady(0, 'at start');
    start.value = eager && left > 0;
    await awaitReady(1, 'at the end of the page');
  }
  await clock.rising(TAIL_CLOCKS);
}
