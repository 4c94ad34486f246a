import { resolveParameters } from '../../src/check/parameters.js';
import { ad9920a } from '../../src/chips/ad9920a/chip.js';
import { layOutMemory } from '../../src/chips/ad9920a/layout.js';
import { MEMORY_BASE } from '../../src/chips/ad9920a/memory-map.js';
import type { Parameters } from '../../src/chips/ad9920a/parameters.js';
import { WEAKEST_DRIVES } from '../../src/chips/ad9920a/power-up.js';
import { RegisterBank, type Settings } from '../../src/chips/ad9920a/register-bank.js';
import { registersFor } from '../../src/chips/ad9920a/registers.js';
import type { Word } from '../../src/chips/common/register-map.js';
import { chipScenario } from '../../src/verify/chip-scenario.js';
import type { ProgramOptions, Scenario, ScriptScenario } from '../../src/verify/target.js';
import { SECOND } from '../../src/wave/time.js';
import { FLUSH_CYCLES, fieldOf, PLAIN_LINE, RATED_PS, Rig } from './rig.js';
import { fieldsOf, fieldsToShow } from './script-lines.js';

/** A VCD of more is slow to write and to open. */
const SHOWN_PIXELS = 60_000;
/** More would take minutes. */
const JUDGED_PIXELS = 16_000_000;
const RAMP_PIXELS = 32;
/** Within the range of black at any CDS gain, since the first pixel under CLPOB may be made before CLPOB falls. */
const RAMP_UV = 100_000;
const STAND_IN_LINE = { ...PLAIN_LINE, lineLength: 64, hblk: { toggles: [0, 7] } };

interface LineToPlay {
  readonly pixels: number;
  readonly startsField: boolean;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** What a running chip needs and the script leaves out, to go after its words. */
function missingWords(words: readonly Word[], parameters: Parameters): { words: Word[]; names: string[] } {
  const registers = registersFor(parameters);
  const isAbsent = ({ address }: { address: number }): boolean => !words.some((word) => word.address === address);
  const lines = Math.max(4, new RegisterBank(registers, words).latest.UPDATE + 2);
  const standIn = { ...fieldOf([STAND_IN_LINE], lines), gateLines: [0] };
  const memory = words.some(({ address }) => address >= MEMORY_BASE) ? [] : layOutMemory([standIn], { parameters });
  const values = { VDHD_IE: 1, ...WEAKEST_DRIVES, SUBCK_POL: 1, OUT_CONTROL: 1, TGCORE_RSTB: 1 };
  const names = Object.keys(values).filter((name) => isAbsent(registers.field(name)));
  return {
    words: [...memory, ...registers.set(registers.resetImage(), values).filter(isAbsent)],
    names: memory.length > 0 ? ['a small field', ...names] : names,
  };
}

/** As many whole fields as are wanted and fit, and then the start of the next, which ends them. */
function linesToPlay(bank: RegisterBank, parameters: Parameters): { lines: LineToPlay[]; leftOut?: string } {
  const wanted = fieldsToShow(bank.latest);
  const lines: LineToPlay[] = [];
  let [fields, total] = [0, 0];
  for (const lengths of fieldsOf(bank, parameters)) {
    const field = lengths.map((pixels, line) => ({ pixels, startsField: line === 0 }));
    if (fields < wanted && total + sum(lengths) <= JUDGED_PIXELS) {
      lines.push(...field);
      total += sum(lengths);
      fields++;
      continue;
    }
    const start = within(field, SHOWN_PIXELS - total);
    lines.push(...start);
    if (fields === wanted) return { lines };
    const leftOut =
      `The script programs ${wanted === 1 ? 'one field' : `${wanted} fields`}, and field ${fields + 1} would end past the ${JUDGED_PIXELS.toLocaleString('en-US')} pixels that run plays. ` +
      `All after the first ${start.length} of its ${field.length} lines was left out. To judge it, use a copy with a smaller VDLEN or count`;
    return { lines, leftOut };
  }
  return { lines };
}

/** The lines that start within so many pixels; at least one. */
function within(lines: readonly LineToPlay[], pixels: number): LineToPlay[] {
  let played = 0;
  const last = lines.findIndex((line) => {
    played += line.pixels;
    return played >= pixels;
  });
  return lines.slice(0, last < 0 ? undefined : last + 1);
}

async function play(
  rig: Rig,
  words: readonly Word[],
  settings: Settings,
  lines: readonly LineToPlay[],
  periodPs: number,
): Promise<void> {
  const { MASTER, VDHDPOL, SYNCPOL, SYNCENABLE, CLIDIVIDE } = settings;
  rig.dut.sync.value = 1 - SYNCPOL;
  if (!MASTER) rig.restSyncs(VDHDPOL);
  // The script has no times, so the chip gets all of it before the clock starts.
  await rig.afe.writeWords(words);
  await rig.setClock(periodPs);
  let pixel = 0;
  const clpob = rig.sim.signal('clpob');
  // Video costs most of the time, and no rule on the script reads it.
  rig.showVideo(() => (clpob.value * (pixel++ % RAMP_PIXELS) * RAMP_UV) / RAMP_PIXELS, SHOWN_PIXELS);
  await rig.cycles(4);
  if (MASTER && SYNCENABLE) await rig.pulse(['sync'], SYNCPOL, 4, 1);
  for (const { pixels, startsField } of lines) {
    const cycles = pixels * (CLIDIVIDE + 1);
    await (MASTER ? rig.cycles(cycles) : rig.pulse(startsField ? ['hd', 'vd'] : ['hd'], VDHDPOL, 4, cycles - 4));
  }
  await rig.cycles(FLUSH_CYCLES * (CLIDIVIDE + 1));
}

export function program(script: readonly Word[], options: ProgramOptions): ScriptScenario {
  const parameters = resolveParameters(ad9920a, options.parameters) as Parameters;
  const missing = missingWords(script, parameters);
  const words = [...script, ...missing.words];
  const bank = new RegisterBank(registersFor(parameters), words);
  const periodPs = options.clockHz === undefined ? RATED_PS : SECOND / options.clockHz;
  const playing = (lines: readonly LineToPlay[]): Scenario =>
    chipScenario(ad9920a, {
      name: 'script',
      description: 'The words of a register script, then its fields with a ramp',
      timeLimit: SECOND + 3 * periodPs * sum(lines.map(({ pixels }) => pixels)),
      run: (testbench) => play(new Rig(testbench), words, bank.latest, lines, periodPs),
    });
  const { lines, leftOut } = linesToPlay(bank, parameters);
  const shown = within(lines, SHOWN_PIXELS);
  return {
    ...playing(lines),
    opening: shown.length < lines.length ? playing(shown) : undefined,
    leftOut,
    added: missing.names,
    idleRules: ['coreStart', 'outputsEnabled'],
  };
}
