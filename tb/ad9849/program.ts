import { LAST_COUNT } from '../../src/chips/ad9849/codes.js';
import { PULSES } from '../../src/chips/ad9849/pins.js';
import { INDEXES } from '../../src/chips/ad9849/pulse-registers.js';
import { type FieldName, registerAt } from '../../src/chips/ad9849/registers.js';
import type { Word } from '../../src/chips/common/register-map.js';
import type { ScriptScenario } from '../../src/verify/target.js';
import { FLUSH_CYCLES, type Rig, type Script } from './rig.js';

const RAMP_PIXELS = 32;
const CLAMP_PIXELS = 4;
const RAMP_UV = 500_000;
/** Lines that are like the one before are cut to this, so that a late region costs little. */
const SHORT_LINE = 8;
/** A short line ends before its clamp pulses, so one in this many is whole, or the clamps would seem to have stopped. */
const WHOLE_EVERY = 64;

/** The registers of the power-up procedure that the script does not write. */
function leftUnset(words: readonly Word[]): FieldName[] {
  const steps = ['tgcore_rstb', 'preventupdate', 'out_cont'] as const;
  return steps.filter((name) => !words.some(({ address }) => registerAt(address)?.name === name));
}

/** What `run` says of a script. One that ends by holding the timing core in reset means the chip to be idle. */
export function remarksOn(words: readonly Word[]): Pick<ScriptScenario, 'added' | 'idleRules'> {
  const reset = words.findLast(({ address }) => registerAt(address)?.name === 'tgcore_rstb');
  return { added: leftUnset(words), idleRules: reset?.value === 0 ? ['coreReset'] : [] };
}

/** The script's words, with the steps of the power-up procedure that it leaves out. */
async function sendScript({ afe }: Rig, words: readonly Word[]): Promise<void> {
  const writes = (name: FieldName): boolean => !leftUnset(words).includes(name);
  if (!writes('tgcore_rstb')) for (const level of [0, 1]) await afe.write({ tgcore_rstb: level });
  if (!writes('preventupdate')) await afe.write({ preventupdate: 1 });
  await afe.writeWords(words);
  const prevented = writes('preventupdate') ? afe.written('preventupdate') : 0;
  if (!writes('out_cont')) {
    if (afe.written('preventupdate') === 0) await afe.write({ preventupdate: 1 });
    await afe.write({ out_cont: 1 });
  }
  if (afe.written('preventupdate') !== prevented) await afe.write({ preventupdate: prevented });
}

/** A field that reaches every region, with lines that reach every toggle. Each region starts with two whole lines. */
async function showField(rig: Rig): Promise<void> {
  const internal = PULSES.filter((name) => rig.afe.written(`${name}dir`) === 0);
  const inUse = (names: string[]): number[] =>
    names.map((name) => rig.afe.written(name as FieldName)).filter((count) => count < LAST_COUNT);
  const toggles = inUse(internal.flatMap((name) => INDEXES.flatMap((n) => [`${name}tog1_${n}`, `${name}tog2_${n}`])));
  const starts = [0, ...inUse(internal.flatMap((name) => [1, 2, 3].map((n) => `${name}scp${n}`)))];
  const pixels = Math.max(2 * RAMP_PIXELS, ...toggles) + FLUSH_CYCLES;
  const lines = Math.max(...starts, rig.afe.written('update')) + 2;
  // A short line must not cut a clamp pulse short.
  const shortest = toggles.some((pixel) => pixel > 0 && pixel < SHORT_LINE + 4) ? pixels : SHORT_LINE;
  await rig.cycles(2);
  for (let line = 0; line < lines; line++) {
    const isWhole = starts.includes(line) || starts.includes(line - 1) || line % WHOLE_EVERY === 0;
    await rig.line(isWhole ? pixels : shortest, line === 0);
    for (const name of line === 0 ? (['hblk', 'clpdm', 'clpob'] as const) : []) {
      if (!internal.includes(name)) await rig.pulse(name, CLAMP_PIXELS);
    }
  }
}

export function programScript(words: readonly Word[], clockHz: number | undefined): Script {
  return {
    name: 'script',
    description: 'The words of a register script, then two fields of a ramp that is black under the clamps',
    clockHz,
    async run(rig) {
      const { dut, sim, afe } = rig;
      await rig.cycles(2);
      await sendScript(rig, words);
      rig.syncLevel = afe.written('vdhdpol');
      dut.hd.value = dut.vd.value = 1 - rig.syncLevel;
      for (const name of PULSES) dut[name].value = 1 - afe.written(`${name}pol`);
      let pixel = 0;
      const clamps = [sim.signal('clpob_active'), sim.signal('clpdm_active')];
      const shielded = (): boolean => clamps.some(({ value }) => value === 1);
      rig.showVideo(() => ((pixel++ % RAMP_PIXELS) * RAMP_UV) / RAMP_PIXELS, shielded);
      for (let field = 0; field < 2; field++) await showField(rig);
    },
  };
}
