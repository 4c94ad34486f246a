import type { Bench, PinSpec } from '../../check/model.js';
import type { Pin } from '../../check/pin.js';
import type { Timing } from './timing.js';

export const INPUTS = ['v2', 'v1', 'sub', 'fd', 'r', 'h1', 'h2', 'h1br', 'h2br'] as const;

export type PinName = (typeof INPUTS)[number] | 'vout_l' | 'vout_r';
export type Kai2020Bench = Bench<PinName>;

export function pinsFor({ tH, tR }: Timing): Record<PinName, PinSpec> {
  const hClock = { direction: 'input', shortestPulsePs: tH.min / 2 } as const;
  // Listeners run in this order, so V2's see the others' decoders as they were just before its edge.
  return {
    v2: { direction: 'input', width: 2 },
    v1: { direction: 'input' },
    sub: { direction: 'input', aliases: ['vsub', 'shutter'] },
    fd: { direction: 'input', aliases: ['fdg'] },
    r: { direction: 'input', aliases: ['rg'], shortestPulsePs: tR.min },
    h1: { ...hClock, keepUnfollowed: true, shortestPeriodPs: tH.min, aliases: ['h1sl', 'h1s'] },
    h2: { ...hClock, keepUnfollowed: true, aliases: ['h2sl', 'h2s'] },
    h1br: hClock,
    h2br: hClock,
    vout_l: { direction: 'output', analog: true, aliases: ['voutl'], needs: INPUTS },
    vout_r: { direction: 'output', analog: true, aliases: ['voutr'], needs: INPUTS },
  };
}

/** A pin that is X or Z keeps its last level, and an absent one is low. */
export function isHigh(pin: Pin): boolean {
  const { value } = pin;
  return value === 1 || (value !== 0 && pin.roseAt > pin.fellAt);
}

/** Its level before the last change if that came at or after `timePs`, and otherwise its level now. */
export function wasHighBefore(pin: Pin, timePs: number): boolean {
  return isHigh(pin) !== (pin.roseAt >= timePs || pin.fellAt >= timePs);
}
