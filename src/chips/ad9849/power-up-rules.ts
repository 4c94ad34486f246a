import { NEVER } from '../../check/pin.js';
import type { Ad9849Bench } from './pins.js';
import type { RegisterBank } from './register-bank.js';
import { portRule } from './register-rules.js';
import { registerAt } from './registers.js';
import type { SerialPort } from './serial-port.js';

const source = 'power-up procedure';

export function addPowerUpRules(bench: Ad9849Bench, port: SerialPort, bank: RegisterBank): void {
  addOrderRules(bench, port, bank);
  addMisprintRule(bench, port);
  bench.onEnd(() => {
    if (bank.prevented && bank.waiting) bench.note('preventupdate is still 1 at the end, and holds back VD/HD writes.');
    if (bank.get('readback') && port.reading) {
      bench.note('readback is still 1 at the end: the last frames were reads, in which the chip drives SDI.');
    }
  });
}

function addOrderRules(bench: Ad9849Bench, port: SerialPort, bank: RegisterBank): void {
  const { cli, sl, sck, sdi } = bench.pins;
  // Without CLI the waveform is likely an excerpt of the serial traffic, so nothing there fails.
  const required = bench.rule({
    symbol: 'powerUp',
    advice: bench.capture && 'If the capture starts after power-up had begun, give the earlier writes with --regs',
    description: 'With CLI running, tgcore_rstb is written 0 and then 1, before out_cont is set',
    source,
    needs: [cli, sl, sck, sdi],
  });
  const recommended = portRule(bench, {
    symbol: 'powerUpOrder',
    description: 'The core reset is followed by preventupdate, and then by out_cont',
    source,
    warning: true,
  });
  if (bench.preload) return;

  let heldInReset = false;
  let released = false;
  /** What was wrong with the last release. A proper reset before out_cont mends it. */
  let flaw: string | undefined;
  let outputsRequested = false;
  const judgeReset = (): void => (required.applies ? required : recommended).require(!flaw, () => String(flaw));
  const release = (): void => {
    if (released && !flaw) return;
    if (!released && outputsRequested && !required.applies) {
      recommended.require(false, () => 'out_cont was set before the core was reset');
    }
    released = true;
    if (!heldInReset) flaw ??= 'tgcore_rstb was written 1 without a 0 first, so the timing core was not reset';
    else if (cli.present && cli.roseAt === NEVER) flaw = 'The timing core was released before CLI had started';
    else flaw = undefined;
    heldInReset = false;
  };
  const requestOutputs = (): void => {
    outputsRequested = true;
    required.require(released, () => 'out_cont was set before the timing core was reset through tgcore_rstb');
    if (!released) return;
    judgeReset();
    const complaint = 'out_cont was set while preventupdate was 0, so a field can start with half of the settings';
    recommended.require(bank.prevented, () => complaint);
  };
  port.onWord((address, value) => {
    const name = registerAt(address)?.name;
    if (name === 'tgcore_rstb') {
      if (value & 1) release();
      else heldInReset = true;
    } else if (name === 'out_cont' && value & 1 && !outputsRequested) {
      requestOutputs();
    }
  });
  bench.onEnd(() => {
    if (released && !outputsRequested) judgeReset();
  });
}

function addMisprintRule(bench: Ad9849Bench, port: SerialPort): void {
  const misprint = portRule(bench, {
    symbol: 'preventUpdateAddress',
    description: 'Power-up steps 4 and 7 write preventupdate at 0x19, not at the misprinted 0x1B',
    source: 'register listing',
    warning: true,
  });
  /** What the next word would write to preventupdate, if the host is following the procedure. */
  let due: number | undefined;
  port.onWord((address, value) => {
    const name = registerAt(address)?.name;
    if (value === due && (name === 'doutphase' || name === 'preventupdate')) {
      const complaint = `${value} was written to 0x1B, which is doutphase`;
      misprint.require(
        name === 'preventupdate',
        () => `${complaint}: the power-up text misprints the address of PREVENTUPDATE, 0x19`,
      );
    }
    due = undefined;
    if (value === 1 && name === 'tgcore_rstb') due = 1;
    if (value === 1 && name === 'out_cont') due = 0;
  });
}
