import { layOutMemory } from '../../src/chips/ad9920a/layout.js';
import { Memory } from '../../src/chips/ad9920a/memory.js';
import { MEMORY_BASE, UNUSED } from '../../src/chips/ad9920a/memory-map.js';
import type { Parameters } from '../../src/chips/ad9920a/parameters.js';
import { WEAKEST_DRIVES } from '../../src/chips/ad9920a/power-up.js';
import { RegisterBank } from '../../src/chips/ad9920a/register-bank.js';
import { registersFor } from '../../src/chips/ad9920a/registers.js';
import type { Word } from '../../src/chips/common/register-map.js';
import { SECOND } from '../../src/wave/time.js';
import { FLUSH_CYCLES, fieldOf, PLAIN_LINE, RATED_PS, type Rig, type Script } from './rig.js';

/** A whole frame would take too long to show. */
const MOST_PIXELS = 60_000;
const RAMP_PIXELS = 32;
const RAMP_UV = 500_000;
const STAND_IN = { ...fieldOf([{ ...PLAIN_LINE, lineLength: 64, hblk: { toggles: [0, 7] } }], 4), gateLines: [0] };

/** What a running chip needs and the script leaves out, to go after its words. */
function missingWords(words: readonly Word[], parameters: Parameters): Word[] {
  const absent = (address: number): boolean => !words.some((word) => word.address === address);
  const memory = words.some(({ address }) => address >= MEMORY_BASE) ? [] : layOutMemory([STAND_IN], { parameters });
  const registers = registersFor(parameters);
  const fixed = registers.set(registers.resetImage(), {
    VDHD_IE: 1,
    ...WEAKEST_DRIVES,
    OUT_CONTROL: 1,
    TGCORE_RSTB: 1,
  });
  return [...memory, ...fixed.filter(({ address }) => absent(address))];
}

/** The lines of the first field, and the pixels of its longest line: as programmed, or enough to reach every toggle. */
function fieldSize(bank: RegisterBank, parameters: Parameters): { lines: number; pixels: number } {
  const memory = new Memory(bank, parameters);
  const field = memory.field(bank.latest.FIELD1).values;
  const sequences = Array.from({ length: memory.counts.sequences }, (_, index) => memory.sequence(index));
  const largest = (values: Readonly<Record<string, number>>, names: RegExp): number =>
    Math.max(0, ...Object.keys(values).map((name) => (names.test(name) && values[name] !== UNUSED ? values[name] : 0)));
  const reaches = sequences.map(({ values, patterns }) => {
    const vertical = largest(values, /^VSTART/) + largest(values, /^VLEN/) * largest(values, /^VREP[A-D]/);
    const toggles = [largest(values, /TOG|^HBLKEND/), ...patterns.map((pattern) => largest(pattern.values, /TOG/))];
    return largest(values, /^HDLEN/) || Math.max(vertical, ...toggles) + RAMP_PIXELS;
  });
  return { lines: field.VDLEN || largest(field, /^SCP|^SGACT/) + 2, pixels: Math.max(RAMP_PIXELS, ...reaches) };
}

async function runScript(rig: Rig, script: readonly Word[], periodPs: number): Promise<void> {
  const parameters = rig.parameters as Parameters;
  const words = [...script, ...missingWords(script, parameters)];
  const bank = new RegisterBank(registersFor(parameters), words);
  const { MASTER, VDHDPOL, SYNCPOL, SYNCENABLE, CLIDIVIDE, FIELDNUM } = bank.latest;
  rig.dut.sync.value = 1 - SYNCPOL;
  if (!MASTER) rig.restSyncs(VDHDPOL);
  // The script has no times, so the chip gets all of it before the clock starts.
  await rig.afe.writeWords(words);
  await rig.setClock(periodPs);
  let pixel = 0;
  const clpob = rig.sim.signal('clpob');
  rig.showVideo(() => (clpob.value * (pixel++ % RAMP_PIXELS) * RAMP_UV) / RAMP_PIXELS);
  await rig.cycles(4);
  const { lines, pixels } = fieldSize(bank, parameters);
  const cycles = pixels * (CLIDIVIDE + 1);
  const shownLines = Math.min((Math.max(FIELDNUM, 1) + 1) * lines, Math.ceil(MOST_PIXELS / pixels));
  if (MASTER && SYNCENABLE) await rig.pulse(['sync'], SYNCPOL, 4, 1);
  for (let line = 0; line < shownLines; line++) {
    await (MASTER ? rig.cycles(cycles) : rig.pulse(line % lines ? ['hd'] : ['hd', 'vd'], VDHDPOL, 4, cycles - 4));
  }
  await rig.cycles(FLUSH_CYCLES);
}

export function programScript(words: readonly Word[], clockHz = SECOND / RATED_PS): Script {
  return {
    name: 'script',
    description: `The words of a register script, then its fields for up to ${MOST_PIXELS} pixels of a ramp`,
    run: (rig) => runScript(rig, words, SECOND / clockHz),
  };
}
