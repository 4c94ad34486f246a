import type { Model } from '../../src/check/model.js';
import { buildSetup } from '../../src/verify/build-setup.js';
import type { Sketch } from './sketch.js';

const designs = new Map();

/** On the build of the chip's scenarios, with no golden model. */
export async function simulateChip(model: Model, body, parameters = {}) {
  const parts = [{ model, instance: '' }];
  const setup = { top: model.name, fileLists: [`${model.name}.f`], parameters, parts, drive: undefined };
  const key = JSON.stringify([model.name, parameters]);
  if (!designs.has(key)) designs.set(key, await buildSetup(setup, {}));
  await designs.get(key).simulate(body, { randomInitialState: true });
}

/** Plays a sketch on the chip's Verilog. The result gives a pin's changes, as time and value. */
export async function replay(model: Model, sketch: Sketch) {
  const pins = Object.keys(model.pins);
  const changes: number[][][] = pins.map(() => []);
  await simulateChip(model, async ({ dut, sim }) => {
    const signals = pins.map((pin) => sim.signal(pin));
    sim.capture(signals, ({ count, channels, times, values }) => {
      for (let index = 0; index < count; index++) changes[channels[index]].push([times[index], values[index]]);
    });
    for (const { timePs, pin, value } of sketch.inTimeOrder()) {
      if (timePs > sim.now) await sim.wait(timePs - sim.now);
      dut[pin].value = value;
    }
  });
  return (pin: string) => changes[pins.indexOf(pin)];
}
