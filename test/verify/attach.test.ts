import { expect, onTestFinished, test, vi } from 'vitest';
import { ad9849 } from '../../src/chips/ad9849/chip.js';
import { attach, build, CheckError, type Model } from '../../src/index.js';
import { packagePath } from '../../src/support/package-root.js';
import { lsbFirst } from '../support/sketch.js';

const design = await build({ top: 'host', sources: [packagePath('test/verify/fixtures/host.v')] });

const counter: Model<'clk' | 'count'> = {
  name: 'counter',
  clock: 'clk',
  pins: { clk: { direction: 'input' }, count: { direction: 'output', width: 4 } },
  attach({ pins }) {
    let edges = 0;
    pins.clk.onRise(() => pins.count.expect(++edges % 16));
  },
};

const count = (skip, options = {}, cycles = 40) =>
  design.simulate(async ({ dut, sim }) => {
    const attachment = attach(sim, counter, dut, options);
    dut.skip.value = skip;
    sim.clock(dut.CLK, '100 MHz');
    await sim.wait(cycles * 10_000);
    return attachment;
  });

test("a user's own model passes on a right design, with ports matched by name in any case", async () => {
  expect((await count(0)).stop()).toMatchObject({ cyclesCompared: 39, mismatches: [] });
});

test('a mismatch fails the simulation, with pin, time, values and waveforms', async () => {
  const error = await count(1).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CheckError);
  expect(error.message).toMatch(
    /pin count {2}expected 5, but it was 6\n +at 45 ns[\s\S]*count expected.*\|5[\s\S]*count actual.*\|6/,
  );
});

test('a model that saw nothing is no pass', async () => {
  await expect(count(0, {}, 0)).rejects.toThrow('No cycle was compared');
});

test('a waiver needs a reason and a real name', async () => {
  expect((await count(1, { waive: { count: 'skips on purpose' } })).stop().pins[1].status).toBe('waived');
  await expect(count(1, { waive: { count: ' ' } })).rejects.toThrow('needs a reason');
  await expect(count(1, { waive: { cuont: 'typo' } })).rejects.toThrow("Did you mean 'count'?");
});

test("a port with a pin's own name wins over one with its alias, in either order", async () => {
  const model = { ...counter, pins: { ...counter.pins, clk: { direction: 'input', aliases: ['sclk'] } } };
  const sources = await design.simulate(async ({ dut: { CLK, sclk }, sim }) =>
    [{ CLK, sclk }, { sclk, CLK }, { sclk }].map((pins) => attach(sim, model, pins).stop().pins[0].source),
  );
  expect(sources).toEqual(['CLK', 'CLK', 'sclk']);
});

const send = (setupPs) =>
  design.simulate(async ({ dut, sim }) => {
    dut.cs_n.value = 1;
    const afe = attach(sim, ad9849, { ...dut, sck: dut.afe_sck, sdi: dut.afe_sdi });
    await sim.wait('1 us');
    dut.cs_n.value = 0;
    for (const bit of [...lsbFirst(0x07, 8), ...lsbFirst(21, 6)]) {
      await sim.wait(100_000 - setupPs);
      dut.mosi.value = bit;
      await sim.wait(setupPs);
      dut.sclk.value = 1;
      await sim.wait('100 ns');
      dut.sclk.value = 0;
    }
    dut.cs_n.value = 1;
    await sim.wait('1 us');
    return afe;
  });

test("a chip's rules attach to a user's pins in one call", async () => {
  expect((await send(10_000)).stop().writes).toMatchObject([{ address: 7, value: 21 }]);
  await expect(send(9_999)).rejects.toThrow(/ad9849\.tDS {2}.*9\.999 ns before SCK rose; at least 10 ns/);
});

test.each([
  [(dut) => ({ sdl: dut.afe_sdi }), "has no pin 'sdl'. Did you mean"],
  [(dut) => ({ sck: dut.count }), 'pin sck is 1 bits wide, and count is 4'],
  [() => ({}), 'no signal is named after a pin'],
])('wrong pins are refused (%#)', async (pins, message) => {
  await expect(design.simulate(({ dut, sim }) => attach(sim, ad9849, pins(dut)))).rejects.toThrow(message);
});

test.each([false, true])('the value at the last awaited edge is compared; stopped by hand: %s', async (stops) => {
  const upTo = (edges) =>
    design.simulate(async ({ dut, sim }) => {
      const attachment = attach(sim, counter, dut);
      dut.skip.value = 1;
      sim.clock(dut.CLK, '100 MHz');
      await dut.CLK.rising(edges);
      if (stops && attachment.stop().mismatches.length > 0) throw new Error('expected 5');
    });
  await upTo(4);
  await expect(upTo(5)).rejects.toThrow('expected 5');
});

test.each([
  [{ paramters: {} }, "attach has no option 'paramters'. Did you mean 'parameters'?"],
  [{ parameters: [1] }, "'parameters' must be"],
  [{ preload: [[1, 2]] }, "'preload' must be a list"],
  [{ waive: ['count'] }, "'waive' must be"],
  [{ waive: { count: true } }, 'needs a reason'],
])('the options %j are refused', async (options, message) => {
  await expect(count(0, options)).rejects.toThrow(message);
});

test.each([
  [{ clock: 'ck' }, "its clock is 'ck', which is not a pin. Did you mean 'clk'?"],
  [{ pins: { ...counter.pins, count: { direction: 'out', width: 4 } } }, 'the direction of count must be one of'],
  [{ pins: { ...counter.pins, count: { ...counter.pins.count, needs: ['ck'] } } }, "a need of count is 'ck'"],
])('a model that could not work is refused (%#)', async (change, message) => {
  await expect(design.simulate(({ dut, sim }) => attach(sim, { ...counter, ...change }, dut))).rejects.toThrow(message);
});

test('a pass still shows its warnings and the pins that were not found', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const fussy = {
    name: 'fussy',
    clock: 'clk',
    pins: { clk: { direction: 'input' }, enable: { direction: 'input' } },
    attach(bench) {
      const { rises } = bench.pins.clk;
      bench.interval({ symbol: 'blackLevel', source: 'here', from: rises, to: rises, min: '11 ns', warning: true });
    },
  };
  await count(0);
  expect(warn).not.toHaveBeenCalled();
  await design.simulate(async ({ dut, sim }) => {
    attach(sim, fussy, dut);
    sim.clock(dut.CLK, '100 MHz');
    await dut.CLK.rising(3);
  });
  expect(warn.mock.calls[0][0]).toMatch(/^WARN fussy\.blackLevel .*10 ns[\s\S]*fussy: no signal was found for enable,/);
});

test('a pin may be an expression, and ports may have a prefix', async () => {
  const sourcesOf = (pins, options = {}) =>
    design.simulate(async ({ dut, sim }) => {
      const attachment = attach(sim, ad9849, { ...dut, ...pins }, options);
      dut.cs_n.value = 1;
      await sim.wait(1000);
      dut.cs_n.value = 0;
      await sim.wait(3000);
      dut.sclk.value = 1;
      await sim.wait(1000);
      return attachment.stop();
    });
  const { pins, rules } = await sourcesOf({ sl: '!!cs_n' }, { prefix: 'afe_' });
  expect(pins.filter(({ source }) => source).map(({ pin, source }) => `${pin}=${source}`)).toEqual([
    'sl=!!cs_n',
    'sck=afe_sck',
    'sdi=afe_sdi',
  ]);
  expect(rules.find(({ rule }) => rule === 'ad9849.tLS')?.worst?.measured).toBe(3000);
  await expect(sourcesOf({ sl: '!cs_m' })).rejects.toThrow(/attach: sl: .*cs_n/);
  await expect(sourcesOf({ sl: 'count[1:0]' })).rejects.toThrow('pin sl is 1 bits wide');
});
