import type { FieldValue } from '../../check/result.js';
import type { Chip } from '../chip.js';
import type { RegisterMap } from '../common/register-map.js';
import { SerialFrames } from '../common/serial-frames.js';
import { addBitOrderRule } from '../common/serial-mistakes.js';
import { assumptions, modes } from './assumptions.js';
import { Generator } from './generator.js';
import { Memory } from './memory.js';
import { MEMORY_BASE, memoryMaps } from './memory-map.js';
import { parameters } from './parameters.js';
import { type Ad9920aBench, type PinName, pins } from './pins.js';
import { RegisterBank } from './register-bank.js';
import { registers, registersFor } from './registers.js';
import { Rules } from './rules/rules.js';
import { FRAME_SHAPE, receiveWords } from './serial-port.js';
import { runTimingCore } from './timing-core.js';

/** Names the fields of a word. It works on a copy, because a software reset does not keep its own bit. */
function describe(fixed: RegisterMap, memory: Memory, address: number, value: number): FieldValue[] {
  const place = memory.placeOf(address);
  const offset = address - (place?.address ?? 0);
  const image = new Uint32Array(offset + 1);
  image[offset] = value;
  if (!place) return fixed.describe(image, offset);
  return place.map
    .describe(image, offset)
    .map((field) => ({ ...field, name: `${place.kind}${place.index}.${field.name}` }));
}

function attach(bench: Ad9920aBench): void {
  const { sl, sck, sdata } = bench.pins;
  const frames = new SerialFrames(bench, { select: sl, clock: sck, data: sdata }, FRAME_SHAPE);
  const fixed = registersFor(bench.parameters);
  addBitOrderRule(bench, frames, { registers: fixed, memoryFrom: MEMORY_BASE });
  const bank = new RegisterBank(fixed, bench.preload);
  const memory = new Memory(bank, bench.parameters);
  const rules = new Rules(bench, frames, bank, memory);
  receiveWords(bench, frames, (address, value) => {
    bench.wrote(address, value, describe(fixed, memory, address, value));
    for (const { evidence } of fixed.fieldsAt(address)) {
      if (evidence !== 'datasheet') bench.relyOn(evidence === 'sibling' ? 'registerMap' : 'registerPlaces');
    }
    bank.write(address, value);
    if (bank.resetting) bench.cover('softwareReset');
    memory.forget();
    rules.onWrite(address);
  });
  // Without the writes there is nothing to predict, and the rules on the other pins stand alone.
  if (bench.preload || [sl, sck, sdata].every((pin) => pin.present)) {
    runTimingCore(bench, bank, new Generator(bench, bank, memory, rules), rules.video);
  }
}

/** The AD9920A's golden model and rules, for `attach`. */
export const ad9920a: Chip<PinName> = {
  name: 'ad9920a',
  description: '12-bit, 40.5 MHz front end with a full timing generator and a 19-channel V-driver',
  pins,
  clock: 'cli',
  pictureBus: { clocks: ['dclk', 'cli'], pixelClock: { pin: 'h1', latency: 16 } },
  parameters,
  assumptions,
  modes,
  registers,
  registersFor,
  memories: Object.values(memoryMaps()),
  attach: (bench) => attach(bench as Ad9920aBench),
};
