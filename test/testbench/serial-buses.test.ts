import { describe, expect, test } from 'vitest';
import { I2cDriver, I2cMemory, I2cMonitor, UartDriver, UartMonitor } from '../../src/index.js';
import { designOf } from './designs.js';

const design = await designOf('buses');

describe('UART', () => {
  const exchange = (sent, heard, words: any = [0x55, 0, 0xff, 0x80]) =>
    design.simulate(async ({ dut, sim }) => {
      const monitor = new UartMonitor(sim, dut, { prefix: 'uart', ...heard });
      await new UartDriver(sim, dut, { prefix: 'uart', ...sent }).send(words);
      return monitor.transfers;
    });

  test('words arrive in each format, and at a rate that is a little off', async () => {
    const format = { baud: 1e6, dataBits: 9, parity: 'odd', stopBits: 2 };
    expect(await exchange({ ...format, backPressure: 0.5 }, format, [0x1a5, 3])).toEqual([0x1a5, 3]);
    expect(await exchange({ baud: 115_200 * 1.02 }, {}, 'Hi')).toEqual([72, 105]);
  });

  test('the bits go out lowest first, with even parity making the ones even', () =>
    design.simulate(async ({ dut, sim }) => {
      sim.start(() => new UartDriver(sim, { rx: dut.uart_rxd }, { baud: 1e6, parity: 'even' }).send([0x0b]));
      await dut.uart_txd.falling();
      let bits = '';
      for (await sim.wait('0.5 us'); bits.length < 11; await sim.wait('1 us')) bits += dut.uart_txd.value;
      expect(bits).toBe('01101000011');
    }));

  test('a stop bit that is a fifth short fails', () =>
    expect(
      design.simulate(async ({ dut, sim }) => {
        new UartMonitor(sim, dut, { prefix: 'uart', baud: 1e6 });
        for (const [index, time] of ['1 us', '9 us', '0.8 us', '1 us'].entries()) {
          dut.uart_rxd.value = index % 2 === 0;
          await sim.wait(time);
        }
      }),
    ).rejects.toThrow('before the stop bit has ended'));

  test.each([
    [{ baud: 115_200 * 1.06 }, {}, 'Check the baud rate'],
    [{ baud: 115_200 * 0.94 }, {}, 'Check the baud rate'],
    [{ parity: 'odd' }, { parity: 'even' }, 'wrong parity bit in the word 0x55'],
    [{ dataBits: 9 }, {}, 'wrong stop bit'],
    [{}, { stopBits: 2 }, 'wrong stop bit'],
    [{ dataBits: 7 }, {}, 'word'],
    [{ baud: '9600' }, {}, "'baud' must be a number"],
  ])('%j heard as %j fails', (sent, heard, message) => expect(exchange(sent, heard)).rejects.toThrow(message));
});

describe('I2C', () => {
  test.each([
    ['', '100 kHz', 'standard', 0],
    ['', '400 kHz', 'fast', 0.5],
    ['split', '1 MHz', 'fast-plus', 0.5],
  ] as const)("registers are written and read on '%s' at %s", (prefix, rate, mode, backPressure) =>
    design.simulate(async ({ dut, sim }) => {
      const memory = new I2cMemory(sim, dut, { prefix, address: 0x50, mode, backPressure });
      const driver = new I2cDriver(sim, dut, { prefix, rate, backPressure });
      await driver.write(0x50, [3, 0xa5, 0x01]);
      expect([...memory.bytes.slice(2, 6)]).toEqual([0, 0xa5, 1, 0]);
      expect(await driver.read(0x50, 2, [3])).toEqual([0xa5, 1]);
      await expect(driver.write(0x51, [1])).rejects.toThrow('nothing acknowledged the I2C address 0x51');
      expect([await driver.probe(0x50), await driver.probe(0x10)]).toEqual([true, false]);
      expect(memory.transfers).toHaveLength(6);
      expect(memory.transfers[2]).toEqual({
        address: 0x50,
        kind: 'read',
        data: [0xa5, 1],
        acknowledged: [true, true, false],
      });
    }),
  );

  const probed = (options, meddle?) =>
    design.simulate(async ({ dut, sim }) => {
      const { prefix = 'split', rate, mode } = options;
      new I2cMonitor(sim, dut, { prefix, mode });
      if (meddle) sim.start(() => meddle(dut, sim));
      await new I2cDriver(sim, dut, { prefix, rate }).probe(0x7f);
    });
  const pullAfter = (edge, delay) => async (dut, sim) => {
    await dut.split_scl_i[edge](4);
    await sim.wait(delay);
    dut.pull.value = 1;
  };

  test.each([
    [{ rate: '400 kHz', mode: 'standard' }, undefined, 'split_scl_i was low for 1.375 us; standard mode needs 4.7 us'],
    [{}, pullAfter('rising', '1 us'), 'split_sda_i fell while split_scl_i was high, in the middle of a byte'],
    [{ mode: 'standard' }, pullAfter('falling', '5.4 us'), 'was steady before split_scl_i rose for 100 ns'],
    [{}, pullAfter('falling', '1 us'), 'is held low while the controller sends a 1'],
    [{ prefix: 'loose' }, undefined, "nothing pulls loose_scl up. List it in the build's 'pullUps'"],
  ])('%j fails', (options, meddle, message) => expect(probed(options, meddle)).rejects.toThrow(message));
});
