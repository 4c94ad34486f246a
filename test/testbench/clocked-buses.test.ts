import { describe, expect, test } from 'vitest';
import {
  AxiLiteDriver,
  AxiLiteMemory,
  AxiLiteMonitor,
  AxiStreamMonitor,
  AxiStreamSink,
  AxiStreamSource,
  WishboneDriver,
  WishboneMemory,
  WishboneMonitor,
} from '../../src/index.js';
import { designOf } from './designs.js';

const design = await designOf('buses');
const clocked = (body, seed = 1) =>
  design.simulate(
    (bench) => {
      bench.sim.clock(bench.dut.clk, '10 ns');
      return body(bench);
    },
    { seed },
  );

/** Sets these ports before each clock edge in turn, and gives the breaches that a monitor reports. */
function breaches(makeMonitor, prefix, ...steps) {
  return clocked(async ({ dut, sim }) => {
    const found: string[] = [];
    makeMonitor(sim, dut, { reset: dut.rst, onBreach: (signal, what) => found.push(`${signal} ${what}`) });
    for (const step of steps) {
      for (const [name, value] of Object.entries(step)) dut[name in dut ? name : prefix + name].value = value;
      await dut.clk.rising();
    }
    await sim.settle();
    return found;
  });
}

describe('AXI4-Stream', () => {
  const prefix = 's_axis';
  const WORDS = Array.from({ length: 40 }, (_, index) => index + 1);

  test('every beat arrives once, and the stalls go by the seed', async () => {
    const stream = (backPressure, seed) =>
      clocked(async ({ dut, sim }) => {
        const sink = new AxiStreamSink(sim, dut, { prefix, backPressure });
        const monitor = new AxiStreamMonitor(sim, dut, { prefix });
        await new AxiStreamSource(sim, dut, { prefix, backPressure }).send(WORDS);
        expect(await sink.nextPacket()).toEqual(WORDS);
        expect(await monitor.next()).toMatchObject({ data: 1, keep: 3, last: 0 });
        return sim.now;
      }, seed);
    const [free, one, same, other] = await Promise.all([stream(0, 1), stream(0.5, 1), stream(0.5, 1), stream(0.5, 2)]);
    expect([free, one > 2 * free, one === same, one === other]).toEqual([395_000, true, true, false]);
  });

  test.each([
    [3, 2, undefined],
    [2, 3, 's_axis_tlast was 0 at column 1, row 0 of a 2 x 3 frame'],
    [3, 3, 's_axis_tuser was 1 at column 0, row 2'],
  ])('a 3 x 2 frame is read as %d x %d', async (width, height, failure) => {
    const rows = [WORDS.slice(0, 3), WORDS.slice(3, 6)];
    const running = clocked(async ({ dut, sim }) => {
      const source = new AxiStreamSource(sim, dut, { prefix });
      for (const _ of rows) sim.start(() => source.sendFrame(rows));
      return new AxiStreamSink(sim, dut, { prefix, backPressure: 0.3 }).nextFrame(width, height);
    });
    await (failure ? expect(running).rejects.toThrow(failure) : expect(running).resolves.toEqual(rows));
  });

  test.each([
    [[{ valid: 1 }, { valid: 0 }], ['s_axis_tvalid fell before the beat was taken']],
    [[{ valid: 1 }, { user: 1 }], ['s_axis_tuser changed before the beat was taken']],
    [[{ valid: 1 }, { rst: 1, valid: 0 }, { rst: 0 }], []],
    [[{ valid: 1, ready: 1 }, { data: 1 }, { valid: 0 }], []],
  ])('%j gives %j', async (steps, wanted) => {
    const monitor = (sim, dut, options) => new AxiStreamMonitor(sim, dut, { prefix, ...options });
    expect(await breaches(monitor, 's_axis_t', ...steps)).toEqual(wanted);
  });

  test('a source that gates valid with ready is caught', async () => {
    const running = clocked(async ({ dut, sim }) => {
      new AxiStreamSink(sim, { ...dut, s_axis_tvalid: dut.gated_tvalid }, { prefix, backPressure: 0.3 });
      await new AxiStreamSource(sim, dut, { prefix }).send(WORDS);
    });
    await expect(running).rejects.toThrow('gated_tvalid follows s_axis_tready with no clock edge');
  });

  test.each([
    [{ prefix: 'm_axis' }, "finds no port 'm_axis_tvalid'. Did you mean 's_axis_tvalid'?"],
    [{ prefix, backPressure: 1 }, 'from 0 to 0.99'],
    [{ prefix, backpressure: 0.5 }, "Did you mean 'backPressure'?"],
  ])('the options %j are refused', (options, message) =>
    expect(clocked(({ dut, sim }) => new AxiStreamSink(sim, dut, options))).rejects.toThrow(message),
  );
});

describe('AXI4-Lite', () => {
  const prefix = 'lite';

  test.each([0, 0.6])('words and bytes are written and read, with back-pressure %d', (backPressure) =>
    clocked(async ({ dut, sim }) => {
      const memory = new AxiLiteMemory(sim, dut, { prefix, backPressure });
      const driver = new AxiLiteDriver(sim, dut, { prefix, backPressure });
      memory.words.set(4, 7);
      expect(
        (
          await sim.all(
            () => driver.write(8, 0x8122_3344),
            () => driver.read(4),
          )
        )[1],
      ).toBe(7);
      await driver.write(9, 0xaaaa_bbcc, { bytes: 0b0010 });
      expect(await driver.read(8)).toBe(0x8122_bb44);
      expect(memory.transfers[2]).toEqual({ kind: 'write', address: 9, data: 0xaaaa_bbcc, bytes: 2, response: 'OKAY' });
      await expect(driver.read(0, { response: 'SLVERR' })).rejects.toThrow('the read at 0x0 got OKAY, not SLVERR');
    }),
  );

  test('requests overlap, their signals are spoilt once taken, and an answer may not wait for ready', () =>
    clocked(async ({ dut, sim }) => {
      const driver = new AxiLiteDriver(sim, dut, { prefix, backPressure: 0.9, seed: 1, timeoutClocks: 200 });
      dut.LITE_ARREADY.value = 1;
      const reads = sim.all(
        () => driver.read(1),
        () => driver.read(2),
        () => dut.LITE_RREADY.until(1),
      );
      sim.start(async () => {
        await dut.LITE_ARADDR.until(0xfd);
        dut.rst.value = 1;
      });
      await expect(reads).rejects.toThrow('LITE_RVALID stayed low, and may not wait for LITE_RREADY');
      expect(dut.rst.value).toBe(1);
    }));

  test('a slave that never answers is named', () =>
    expect(
      clocked(({ dut, sim }) => new AxiLiteDriver(sim, dut, { prefix, timeoutClocks: 5 }).read(0)),
    ).rejects.toThrow('LITE_ARREADY stayed low for 5 clocks'));

  const READ = { ARVALID: 1, ARREADY: 1 };
  test.each([
    [
      [
        { AWVALID: 1, AWREADY: 1 },
        { AWVALID: 0, BVALID: 1 },
      ],
      'LITE_BVALID is high before a write was taken whole',
    ],
    [[{ ...READ, RVALID: 1 }], 'LITE_RVALID is high before a read was taken'],
    [[READ, { ARVALID: 0, RVALID: 1, RREADY: 1 }, {}], 'LITE_RVALID is high before a read was taken'],
    [[READ, { RVALID: 1 }, { RDATA: 1 }], 'LITE_RDATA changed before the beat was taken'],
    [[READ, { RVALID: 1, RREADY: 1, RRESP: 1 }], 'LITE_RVALID came with EXOKAY, which AXI4-Lite does not have'],
  ])('%j is a breach', async (steps, wanted) => {
    const monitor = (sim, dut, options) => new AxiLiteMonitor(sim, dut, { prefix, ...options });
    expect(await breaches(monitor, 'LITE_', ...steps)).toEqual([wanted]);
  });
});

describe('Wishbone', () => {
  const prefix = 'wb';
  const pins = (dut, pipelined) => (pipelined ? { ...dut, wb_stall: dut.pipe_stall } : dut);

  test.each([
    [false, 0],
    [false, 0.6],
    [true, 0],
    [true, 0.6],
  ])('pipelined %s, with back-pressure %d', (pipelined, backPressure) =>
    clocked(async ({ dut, sim }) => {
      const memory = new WishboneMemory(sim, pins(dut, pipelined), { prefix, backPressure });
      const driver = new WishboneDriver(sim, pins(dut, pipelined), { prefix, backPressure });
      for (const address of [1, 2, 3]) await driver.write(address, 0x1111 * address);
      await driver.write(2, 0xabcd, { bytes: 2 });
      expect([await driver.read(1), await driver.read(2), await driver.read(9)]).toEqual([0x1111, 0xab22, 0]);
      await dut.clk.rising(3);
      expect(memory.transfers.map(({ address }) => address)).toEqual([1, 2, 3, 2, 1, 2, 9]);
    }),
  );

  const ASK = { cyc: 1, stb: 1 };
  test.each([
    [false, [ASK, { ack: 1 }, { cyc: 0, stb: 0 }], ['wb_ack is high with no request']],
    [false, [ASK, { adr: 1 }], ['wb_adr changed before the request was taken']],
    [false, [ASK, { stb: 0 }], ['wb_stb fell before the request was taken']],
    [false, [{ ...ASK, ack: 1, err: 1 }], ['wb_ack is high together with wb_err']],
    [false, [ASK, { cyc: 0, stb: 0, ack: 1 }, { ack: 0 }], []],
    [true, [ASK, { adr: 1 }, { stb: 0, ack: 1 }, {}, { ack: 0 }], []],
    [true, [ASK, { stb: 0, ack: 1 }, {}], ['wb_ack is high with no request']],
    [true, [{ ...ASK, pipe_stall: 1 }, { we: 1 }], ['wb_we changed before the request was taken']],
  ])('pipelined %s: %j gives %j', async (pipelined, steps, wanted) => {
    const monitor = (sim, dut, options) => new WishboneMonitor(sim, pins(dut, pipelined), { prefix, ...options });
    expect(await breaches(monitor, 'wb_', ...steps)).toEqual(wanted);
  });
});
