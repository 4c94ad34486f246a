import type { Judgement } from '../check/result.js';
import type { Chip } from '../chips/chip.js';
import { InputError } from '../support/errors.js';
import { formatFrequency } from '../wave/time.js';

/** How much faster than stated the clock may be measured. */
const CLOCK_ALLOWANCE = 1.05;

interface Stated {
  readonly hasRegs: boolean;
  readonly clockHz?: number;
}

/** A wrong --clock would have an alias judged as if it were the clock. */
export function requireStatedClock({ capture }: Judgement, chip: Chip, { clockHz }: Stated): void {
  if (!clockHz || !capture?.clockHz || capture.clockHz <= CLOCK_ALLOWANCE * clockHz) return;
  const [stated, seen] = [clockHz, Number(capture.clockHz.toPrecision(2))].map((hz) => formatFrequency(hz));
  throw new InputError(`--clock says ${stated}, but ${chip.clock} runs at ${seen} or more in the capture`);
}

/** What the user can do about a judgement. */
export function adviceOn(judgement: Judgement, chip: Chip, { hasRegs, clockHz }: Stated): string[] {
  const { pins, rules, mismatches, writes } = judgement;
  const advice: string[] = [];
  const tooSlow = [...rules, ...pins].some(({ undecidedBecause }) => undecidedBecause?.startsWith('too slow'));
  if (tooSlow && !clockHz) {
    advice.push(
      `At ${chip.name}'s fastest clock this sample rate would lose pulses, and a fast clock can look like a slow one. ` +
        `If ${chip.clock} is slower on your board, say so with --clock.`,
    );
  }
  if (!tooSlow && pins.some(({ pin, still }) => pin === chip.clock && still)) {
    advice.push(`${chip.clock} never changes, so nothing that it times was checked. Is the clock on, and the probe?`);
  }
  const wroteInVain = judgement.warnings.some(({ rule }) => rule.endsWith('.readNotWrite'));
  if (
    chip.registers &&
    !hasRegs &&
    !wroteInVain &&
    mismatches[0]?.timePs < (writes[0]?.timePs ?? Number.POSITIVE_INFINITY)
  ) {
    advice.push(
      'Outputs differ before any serial write. Without --regs the chip is taken to start at power-on: ' +
        'if the waveform starts later, give its registers with --regs.',
    );
  }
  return advice;
}

/** What --strict refuses. */
export function leavesDoubt({ rules, pins }: Judgement, chip: Chip): boolean {
  const isIdleClock = ({ pin, still }: (typeof pins)[number]): boolean => pin === chip.clock && still === true;
  return (
    [...rules, ...pins].some(({ status }) => status === 'undecided') ||
    pins.some((pin) => isIdleClock(pin) || (pin.status === 'unpredicted' && !pin.internal))
  );
}
