// The waves in the manual's timing diagrams: the KAI-2020's own driver makes the clocks, and its golden model the video.
import { Judge } from '../../check/judge.js';
import type { Model } from '../../check/model.js';
import { hasFailures, type RuleSummary } from '../../check/result.js';
import { kai2020 } from '../../chips/kai2020/chip.js';
import { Kai2020Driver } from '../../chips/kai2020/driver.js';
import type { UntypedPorts } from '../../testbench/signal-types.js';
import type { Simulation } from '../../testbench/simulation.js';
import { US } from '../../wave/time.js';

/** Small enough to draw a whole row, and bright enough for a short exposure. */
export const SMALL_SENSOR = { ACTIVE_COLUMNS: 12, ACTIVE_ROWS: 2, WHITE_RATE: 500_000_000 };

export interface Change {
  readonly timePs: number;
  readonly pin: string;
  readonly level: number;
}

/** The driver only sets pins and lets time pass, so it needs no simulator. */
async function driveOneFrame(): Promise<Change[]> {
  const changes: Change[] = [];
  const sim = {
    now: 0,
    async wait(ps: number) {
      sim.now += ps;
    },
  };
  const recorder = (pin: string) => ({
    set value(level: number | boolean) {
      changes.push({ timePs: sim.now, pin, level: Number(level) });
    },
  });
  const pins = Object.fromEntries(Object.keys(kai2020.pins).map((pin) => [pin, recorder(pin)]));
  const driver = new Kai2020Driver(sim as Simulation, pins as UntypedPorts, { parameters: SMALL_SENSOR });
  await sim.wait(10 * US);
  await driver.expose('60 us');
  const { darkRowsFirst, darkRowsLast, bufferRows } = kai2020.sensor.layout;
  for (let rows = darkRowsFirst + darkRowsLast + 2 * bufferRows + SMALL_SENSOR.ACTIVE_ROWS; rows > 0; rows--) {
    await driver.lineTransfer();
    await driver.readRow();
  }
  return changes;
}

/** Every change of the clocks and of `vout_l`, and the rules that they were held to. */
export async function runSensor(): Promise<{ changes: Change[]; rules: RuleSummary[] }> {
  const clocks = await driveOneFrame();
  const video: Change[] = [];
  const overheard: Model = {
    ...kai2020,
    attach(bench) {
      bench.pins.vout_l.expect = (level, timePs = bench.now) => video.push({ timePs, pin: 'vout_l', level });
      (kai2020 as Model).attach(bench);
    },
  };
  const names = Object.keys(kai2020.pins);
  const sources = names.map((name) => (name.startsWith('vout') ? undefined : name));
  const judge = new Judge([{ model: overheard, parameters: SMALL_SENSOR }], sources, {
    compileAfter: Number.POSITIVE_INFINITY,
  });
  judge.feed({
    count: clocks.length,
    times: Float64Array.from(clocks, ({ timePs }) => timePs),
    channels: Uint32Array.from(clocks, ({ pin }) => names.indexOf(pin)),
    values: Float64Array.from(clocks, ({ level }) => level),
    untilPs: clocks[clocks.length - 1].timePs,
  });
  const judgement = judge.finish();
  if (hasFailures(judgement)) throw new Error(`The diagrams would break a rule: ${judgement.violations[0]?.message}`);
  return { changes: [...clocks, ...video], rules: judgement.rules };
}
