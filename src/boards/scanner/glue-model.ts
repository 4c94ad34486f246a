import type { Bench, Model } from '../../check/model.js';
import { FRAME_BITS, writeFrame } from '../../chips/lm9822/frames.js';
import { CLOCK_AND_RESET, type EdgeHandler, expectAll, input, onEdges, output } from '../../fpga/clocked.js';
import { cdsrefOf, wordsFor } from './camera.js';
import type { Job } from './job.js';

const CELL_CLOCKS = 8;
const WORD_CLOCKS = (FRAME_BITS + 2) * CELL_CLOCKS + 1;
const LOAD_CLOCKS = 8 * WORD_CLOCKS;
const SH_SLOTS = 4;
const FIRST_BLACK = SH_SLOTS + 1;
const FIRST_CLAMP = 7;
/** The clamp ends so many slots before the picture. */
const CLAMP_CLEARANCE = 5;
const TAIL_SLOTS = 14;

// biome-ignore format: a list
const pins = {
  ...CLOCK_AND_RESET, start: input(), d: input(8), ready: output(), sample: output(14), sample_valid: output(),
  mclk: output(), vsmp: output(), clmp: output(), sen: output(), sclk: output(), sdi: output(),
  sh: output(), rs: output(), phi: output(), step: output(),
};
type GluePin = keyof typeof pins;

/** How many clocks the reference glue takes for a page. */
export function pageClocks({ camera, page, sensor }: Job): number {
  return ((FIRST_BLACK + sensor.layout.darkColumns + page.width) * page.height + TAIL_SLOTS) * 2 * camera.divide;
}

/** The reference glue of docs/reference/scanner-board.md: each output, from the number of the clock edge. */
export function referenceGlue(job: Job): Model<GluePin> {
  return {
    name: 'scanner-glue',
    pins,
    clock: 'clk',
    attach(bench) {
      onEdges(bench, () => {
        expectAll(bench, { ready: 0, sample: 0, sample_valid: 0, mclk: 0, vsmp: 0, clmp: 0 });
        expectAll(bench, { sen: 1, sclk: 0, sdi: 0, sh: 0, rs: 0, phi: 0, step: 0 });
        const [load, scan] = [loading(bench, job), scanning(bench, job)];
        return (edge) => {
          bench.pins.mclk.expect(1 - (edge % 2));
          if (edge < LOAD_CLOCKS) load(edge);
          else scan(edge);
        };
      });
    },
  };
}

function loading(bench: Bench<GluePin>, { camera }: Job): EdgeHandler {
  const frames = wordsFor(camera).map(writeFrame);
  return (edge) => {
    const clock = edge % WORD_CLOCKS;
    const cell = Math.floor(clock / CELL_CLOCKS);
    const bit = frames[Math.floor(edge / WORD_CLOCKS)][cell - 1];
    const middle = Math.abs((clock % CELL_CLOCKS) - 3.5) < 2;
    expectAll(bench, { sen: Number(cell > FRAME_BITS), sclk: Number(bit !== undefined && middle) });
    if (bit !== undefined) bench.pins.sdi.expect(bit);
  };
}

function scanning(bench: Bench<GluePin>, job: Job): EdgeHandler {
  const { start, d, ready, sample, sample_valid, vsmp, clmp, sh, rs, phi, step } = bench.pins;
  const slotClocks = 2 * job.camera.divide;
  const firstActive = FIRST_BLACK + job.sensor.layout.darkColumns;
  const lineSlots = firstActive + job.page.width;
  const pageSlots = lineSlots * job.page.height;
  const phiFrom = 2 * cdsrefOf(job.camera) + 3;
  const length = pageClocks(job);
  let firstEdge = Number.NEGATIVE_INFINITY;
  let highByte = 0;

  /** The slot's number in its line; -1 outside the lines. */
  const slotAt = (clock: number): number =>
    clock >= 0 && clock < pageSlots * slotClocks ? Math.floor(clock / slotClocks) % lineSlots : -1;

  return (edge) => {
    // MCLK rises at even edges.
    if (edge > LOAD_CLOCKS && edge >= firstEdge + length && start.sampled === 1) firstEdge = edge + 4 + (edge % 2);
    const clock = edge - firstEdge;
    const slot = slotAt(clock);
    const half = clock % slotClocks;
    const sampling = clock >= 0 && clock < length && half >= slotClocks - 3 && half < slotClocks - 1;
    ready.expect(Number(clock >= length - 1));
    vsmp.expect(Number(sampling));
    clmp.expect(Number(sampling && slot >= FIRST_CLAMP && slot <= firstActive - CLAMP_CLEARANCE));
    sh.expect(Number(slot >= 0 && slot < SH_SLOTS));
    step.expect(Number(slot === SH_SLOTS));
    rs.expect(Number(slot >= 0 && half === 0));
    phi.expect(Number(slot >= FIRST_BLACK && half >= phiFrom));

    // A pixel is sampled at the end of its slot, and each byte is taken one MCLK after it comes out.
    const busClock = clock - slotClocks - 2 * (job.latency + 1);
    const byte = (busClock % slotClocks) / 2;
    const taking = slotAt(busClock) >= firstActive && byte < 2 * job.colours.length;
    if (taking && byte % 2 === 0) highByte = d.sampled;
    if (taking && byte % 2 === 1) sample.expect((highByte << 6) | (d.sampled >> 2));
    sample_valid.expect(Number(taking && byte % 2 === 1));
  };
}
