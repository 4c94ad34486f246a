import { attach, build, kai2020, type Model, type Signal, type Simulation } from 'ccdbench';
import { designTest } from 'ccdbench/vitest';
import { describe, expect } from 'vitest';

describe('the UART', () => {
  const test = designTest({ top: 'uart', sources: ['docs/examples/uart.v'], parameters: { CLOCKS_PER_BIT: 16 } });

  test('a start bit lasts 1 us', async ({ dut, sim }) => {
    sim.clock(dut.clk, '16 MHz');
    dut.rst.value = 1;
    await dut.clk.rising(2);
    dut.rst.value = 0;

    dut.tx_data.value = 0x55;
    dut.send.value = 1;
    await dut.tx.falling();
    const start = sim.now;
    await dut.tx.rising();
    expect(sim.now - start).toBeDuration('1 us');
    expect(dut.busy).toHaveValue(1);
  });

  async function sendByte(sim: Simulation, line: Signal, byte: number): Promise<void> {
    const frame = 0x200 | (byte << 1);
    for (let bit = 0; bit < 10; bit++) {
      line.value = (frame >> bit) & 1;
      await sim.wait('1 us');
    }
  }

  test('random bytes arrive in order', async ({ dut, sim }) => {
    sim.clock(dut.clk, '16 MHz');
    dut.rx.value = 1;
    dut.rst.value = 1;
    await dut.clk.rising(2);
    dut.rst.value = 0;

    const bytes = Array.from({ length: 100 }, () => sim.random.int(0, 255));
    sim.start(async () => {
      for (const byte of bytes) await sendByte(sim, dut.rx, byte);
    });
    for (const byte of bytes) {
      await sim.timeout(dut.rx_valid.rising(), '11 us');
      expect(dut.rx_data).toHaveValue(byte);
    }
  });

  const transmitter: Model<'clk' | 'send' | 'tx_data' | 'tx'> = {
    name: 'transmitter',
    clock: 'clk',
    pins: {
      clk: { direction: 'input' },
      send: { direction: 'input' },
      tx_data: { direction: 'input', width: 8 },
      tx: { direction: 'output' },
    },
    attach({ pins }) {
      let levels: number[] = []; // One for each clock to come.
      pins.clk.onRise(() => {
        if (levels.length === 0 && pins.send.sampled === 1) {
          const frame = 0x600 | (pins.tx_data.sampled << 1);
          levels = Array.from({ length: 10 * 16 + 1 }, (_, clock) => (frame >> (clock >> 4)) & 1);
        }
        pins.tx.expect(levels.shift() ?? 1);
      });
    },
  };

  test('the transmitter follows its model at every edge', async ({ dut, sim }) => {
    attach(sim, transmitter, dut);
    sim.clock(dut.clk, '16 MHz');
    for (let cycle = 0; cycle < 10_000; cycle++) {
      dut.send.value = sim.random.chance(0.1);
      dut.tx_data.value = sim.random.int(0, 255);
      await dut.clk.rising();
    }
  });
});

describe('the line transfer', () => {
  const test = designTest({ top: 'line_transfer', sources: ['docs/examples/line_transfer.v'] });

  test('the line transfer meets the datasheet', async ({ dut, sim }) => {
    const sensor = attach(sim, kai2020, { v1: dut.ccd_v1, v2: dut.ccd_v2, h1: dut.ccd_h1, h2: dut.ccd_h2 });
    dut.h_delay.value = 104; // 1.3 us
    sim.clock(dut.clk, '80 MHz');
    await sim.wait('10 us');
    expect(sensor).toPassChecks();
  });

  test('one clock less does not', async ({ dut, sim }) => {
    const sensor = attach(sim, kai2020, { v1: dut.ccd_v1, v2: dut.ccd_v2, h1: dut.ccd_h1, h2: dut.ccd_h2 });
    dut.h_delay.value = 103;
    sim.clock(dut.clk, '80 MHz');
    await sim.wait('10 us');
    expect(sensor).toViolate('kai2020.tHD');
    expect(sensor).not.toViolate('kai2020.tVCCD');
    expect(() => expect(sensor).toPassChecks()).toThrow('H1 started 1.2875 us after V2 fell');
    expect(() => expect(sensor).not.toViolate('kai2020.tHd')).toThrow("Did you mean 'kai2020.tHD'?");
    expect(() => expect(sensor).not.toViolate('kai2020.tFD')).toThrow('never exercised');
  });

  test('without the fixture', async () => {
    const design = await build({ top: 'line_transfer', sources: ['docs/examples/line_transfer.v'], waves: 'vcd' });
    const pulsePs = await design.simulate(async ({ dut, sim }) => {
      sim.clock(dut.clk, '80 MHz');
      await dut.ccd_v1.falling();
      const start = sim.now;
      await dut.ccd_v1.rising();
      return sim.now - start;
    });
    expect(pulsePs).toBe(1_500_000);
  });
});
