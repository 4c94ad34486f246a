import { AxiStreamSink } from '../testbench/buses/axi-stream.js';
import type { Testbench } from '../verify/target.js';
import { MS, US } from '../wave/time.js';
import type { Start } from './reset.js';
import type { Wiring } from './wiring.js';

const TRIGGER_PULSE_PS = US;
/** How long a design that we know nothing of may take before it first clocks the sensor. */
export const WAKE_PS = 100 * MS;
const BACK_PRESSURE = 0.25;
const BREACHES_KEPT = 20;

/** What the design is expected to do, and when. The times are estimates, except for our own glue. */
export interface Schedule {
  readonly frames: number;
  readonly triggered: boolean;
  /** From the reset until it is ready. */
  readonly startPs: number;
  readonly periodPs: number;
  /** How long it may take before it first clocks the sensor, if that is not known. */
  readonly wakePs: number;
  /** From the camera file: how long to wait for the frames. */
  readonly timeLimitPs?: number;
}

/** What only the testbench knows, for the board's rules. */
export interface HostLog {
  start?: Start;
  timedOut: boolean;
  /** What it waited for in vain, if that was a pin: 'ready did not rise after reset'. */
  stall?: string;
  /** Triggers that no frame followed. */
  readonly unansweredPs: number[];
  readonly breaches: { readonly timePs: number; readonly message: string }[];
}

/** What one kind of board waits for. */
export interface SensorSigns {
  /** The sensor's first sign of life. */
  wakes(bench: Testbench): Promise<void>;
  /** What must still happen for the last frame to be judged. */
  closes?(bench: Testbench): Promise<void>;
}

export function stallVideo({ dut, sim }: Testbench, { board }: Wiring, log: HostLog): void {
  const { video_clock: clock, video_valid: valid, video_data: data, video_frame: user, video_line: last, ready } = dut;
  const pins = { valid, data, user, last };
  const onBreach = (signal: string, what: string): void => {
    const pin = (Object.keys(pins) as (keyof typeof pins)[]).find((key) => pins[key].name === signal) ?? 'valid';
    const own = what.replace(' ready ', ` ${board.video.ready} `);
    const message = `${board.video[pin]} ${own === what ? `${what}, while ${board.video.ready} was low` : own}`;
    if (log.breaches.length < BREACHES_KEPT) log.breaches.push({ timePs: sim.now, message });
  };
  new AxiStreamSink(
    sim,
    { ...pins, ready },
    { clock, backPressure: BACK_PRESSURE, seed: sim.seed, onBeat() {}, onBreach },
  );
}

/** Counting the edges of its lowest bit costs the simulation less than watching for a value. */
async function linesOut({ dut: { lines } }: Testbench, wanted: number): Promise<void> {
  const left = wanted - lines.value;
  if (left > 0) await lines.bit(0)[wanted % 2 ? 'rising' : 'falling'](Math.ceil(left / 2));
}

async function pulseTrigger({ dut, sim }: Testbench): Promise<void> {
  dut.trigger.value = 1;
  await sim.wait(TRIGGER_PULSE_PS);
  dut.trigger.value = 0;
}

/** After each frame it waits for longer than a frame takes, so that a design which runs free gives itself away. */
async function triggerFrames(bench: Testbench, schedule: Schedule, height: number, log: HostLog): Promise<void> {
  const { dut, sim } = bench;
  let { periodPs } = schedule;
  await sim.wait(schedule.startPs);
  for (let frame = 1; frame <= schedule.frames; ) {
    const [askedPs, linesBefore] = [sim.now, dut.lines.value];
    log.unansweredPs.push(askedPs);
    await pulseTrigger(bench);
    await sim.first(() => linesOut(bench, linesBefore + 1), sim.wait(2 * periodPs));
    if (dut.lines.value === linesBefore) continue;
    // This trigger was answered. Before the first frame, forgive the earlier ones too: the design was starting up.
    log.unansweredPs.splice(frame === 1 ? 0 : -1);
    await linesOut(bench, frame++ * height);
    periodPs = Math.max(periodPs, sim.now - askedPs);
    await sim.wait(Math.round(1.25 * periodPs));
  }
}

/** How long to wait for the frames. Unless the camera file gives it, the wait goes on while lines keep coming. */
function patiencePs({ frames, triggered, startPs, periodPs, timeLimitPs }: Schedule): number {
  return timeLimitPs ?? Math.round(2 * (startPs + (frames + 2) * periodPs * (triggered ? 2 : 1)));
}

/** From the end of the reset until the frames have come, and what closes the last of them. */
export async function takeFrames(
  bench: Testbench,
  schedule: Schedule,
  height: number,
  signs: SensorSigns,
  log: HostLog,
): Promise<void> {
  const { dut, sim } = bench;
  const { frames, triggered, periodPs, wakePs, timeLimitPs } = schedule;
  const giveUp = async (): Promise<void> => {
    if (timeLimitPs === undefined && wakePs > 0) await sim.first(() => signs.wakes(bench), sim.wait(wakePs));
    let lines: number;
    do {
      lines = dut.lines.value;
      await sim.wait(patiencePs(schedule));
    } while (timeLimitPs === undefined && dut.lines.value > lines && lines < frames * height);
  };
  const receive = (): Promise<void> =>
    triggered ? triggerFrames(bench, schedule, height, log) : linesOut(bench, frames * height);
  const beganPs = sim.now;
  log.timedOut = (await sim.first(receive, giveUp)).index === 1;
  const { closes } = signs;
  if (log.timedOut || !closes) return;
  if (triggered) sim.start(() => pulseTrigger(bench));
  await sim.first(() => closes(bench), sim.wait(Math.round(2 * Math.max(periodPs, (sim.now - beganPs) / frames))));
}
