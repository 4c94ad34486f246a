import { NEVER } from '../../check/pin.js';
import type { Counters } from './counters.js';
import type { Ad9849Bench } from './pins.js';
import { HABIT, WHOLE_FIELD } from './pulse-rules.js';
import type { RegisterBank } from './register-bank.js';
import { registerAt, registers } from './registers.js';
import type { SerialPort } from './serial-port.js';

const source = 'power-up procedure';
/** A waveform that goes on for this many cycles after the host's last word did not just stop with the set-up. */
const PATIENCE_CYCLES = 256;
const STEPS: readonly (string | undefined)[] = ['tgcore_rstb', 'preventupdate', 'out_cont'];
const CORE_RESET = registers.field('tgcore_rstb').address;

/** Reports a chip whose outputs never start, and says what they wait for. */
export function addStartRules(bench: Ad9849Bench, port: SerialPort, bank: RegisterBank, counters: Counters): void {
  const { cli, hd, vd, sl, sck, sdi } = bench.pins;
  const isRequested = (): boolean => registers.get(bank.written, 'out_cont') === 1;
  const isInReset = (): boolean => bank.get('tgcore_rstb') === 0;
  // A start in mid-run is no power-up. Without HD or VD, out_cont is X once it may have loaded.
  let started = bench.preload !== undefined;
  const noteStart = (): boolean => {
    started ||= !isInReset() && bank.get('out_cont') !== 0;
    return started;
  };
  const counts = () => ({ cycles: counters.cycles, linesSeen: counters.linesSeen, frame: counters.frame });
  /** At the last word of the set-up, and at the last that could start the outputs. A gain written again is neither. */
  let setUp = counts();
  let lastStep = setUp;
  const written = new Set<number>();
  port.onWord((address) => {
    noteStart();
    if (!written.has(address)) setUp = counts();
    if (!written.has(address) || STEPS.includes(registerAt(address)?.name)) lastStep = counts();
    written.add(address);
  });
  const waitedSince = ({ cycles }: typeof setUp): boolean => counters.cycles - cycles >= PATIENCE_CYCLES;
  const hasFinished = (): boolean => waitedSince(lastStep) || counters.frame > lastStep.frame;

  const isLeftInReset = (): boolean => isRequested() && isInReset() && hasFinished();
  bench.need({
    symbol: 'coreReset',
    description: 'The timing core is out of reset once out_cont is set',
    source,
    advice: 'Write 1 to tgcore_rstb',
    needs: [cli, sl, sck, sdi],
    due: () => !bench.preload && (noteStart() || isLeftInReset()),
    met: noteStart,
    complaint: () => 'out_cont is set, but tgcore_rstb was left at 0, so the timing core never ran',
  });

  const obstacle = (): string | undefined => {
    const fields = counters.frame - setUp.frame;
    if (!isRequested()) return fields >= WHOLE_FIELD ? 'out_cont was never written over SL, SCK and SDI' : undefined;
    if (isInReset())
      return cli.present || port.frames.active || !written.has(CORE_RESET) ? undefined : 'tgcore_rstb was left at 0';
    if (bank.prevented && hasFinished()) return 'preventupdate was left at 1';
    const dead = [hd, vd].filter((pin) => pin.present && Math.min(pin.roseAt, pin.fellAt) === NEVER);
    // A real field is long, so VD alone is missed only once HD has run for a while.
    const isLate = dead.includes(hd) ? waitedSince(setUp) : counters.linesSeen - setUp.linesSeen >= HABIT;
    if (dead.length === 0 || !isLate || bank.prevented) return undefined;
    return `${dead.map((pin) => (pin === hd ? 'HD' : 'VD')).join(' and ')} never pulsed to load out_cont`;
  };
  bench.need({
    symbol: 'outputsEnabled',
    description: 'The outputs start, once the host has finished and fields are running',
    source,
    warning: true,
    needs: [sl, sck, sdi],
    due: () => !bench.preload && (noteStart() || obstacle() !== undefined),
    met: noteStart,
    complaint: () => {
      const cause = bank.get('readback') ? 'readback was left at 1, which made the later frames reads: ' : '';
      return `${cause}${obstacle()}, so the outputs never started`;
    },
  });
}
