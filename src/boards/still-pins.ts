import type { Bench } from '../check/model.js';
import { NEVER, type Pin } from '../check/pin.js';
import { formatTime } from '../wave/time.js';
import { describeNet, isFromTop, type WiredNet, type Wiring } from './wiring.js';

/** More than this many still pins have one cause, further back. */
const FEW = 2;

export interface StillPin {
  readonly net: WiredNet;
  readonly pin: Pin;
}

/** When pins should have moved, by the sensor's own progress. */
export interface Rhythm {
  /** When the first frame began. */
  readonly firstPs: number;
  /** A whole frame has passed since this time. */
  readonly sincePs: number;
}

/** The pins that the design drives, and that never moved or have stopped, in the order that they stopped. */
export function findStillPins(
  wiring: Wiring,
  chips: ReadonlyMap<string, Bench>,
  { firstPs, sincePs }: Rhythm,
): StillPin[] {
  const still = wiring.nets.flatMap((net) => {
    const { chip, port } = net.receiver;
    const bench = chip && chips.get(chip.instance);
    const pin = bench?.pins[port];
    const isRelayed = net.sources.some((name) => wiring.terminals.find(name)?.chip);
    if (!chip || !bench || !pin || isRelayed || !isFromTop(wiring, net)) return [];
    const { once = [], always = [], ifUsed = [], afterWrites, steady = {} } = chip.movers ?? {};
    if (pin.value === 1 - steady[port]) return { net, pin };
    const byMode = afterWrites?.(bench.writes) ?? [];
    const recurs = [...always, ...byMode].includes(port) || (ifUsed.includes(port) && pin.changedAt > firstPs);
    const isDead = pin.changedAt === NEVER && (recurs || once.includes(port));
    return isDead || (recurs && pin.changedAt < sincePs) ? { net, pin } : [];
  });
  return still.sort((one, other) => Math.max(one.pin.changedAt, 0) - Math.max(other.pin.changedAt, 0));
}

export const isHang = (still: readonly StillPin[]): boolean => still.length > FEW;

function levelOf({ net, pin }: StillPin): string {
  return (
    (net.width > 1 ? ['low', 'at its middle level', 'at its third level'] : ['low', 'high'])[pin.value] ?? 'undefined'
  );
}

/** What to say of the still pins, and when it began. */
export function describeStillPins(
  still: readonly StillPin[],
  { board }: Wiring,
  progress: string,
): [message: string, sincePs: number] {
  const names = (some: readonly StillPin[]): string => some.map(({ net }) => describeNet(net)).join(', ');
  const last = still[still.length - 1];
  if (!isHang(still)) {
    const remarks = still.map((each) => {
      const { changedAt } = each.pin;
      return `${describeNet(each.net)} ${changedAt === NEVER ? 'never moved' : `stopped at ${formatTime(changedAt)}`}, and stayed ${levelOf(each)}`;
    });
    return [remarks.join('; '), Math.max(still[0].pin.changedAt, 0)];
  }
  if (last.pin.changedAt === NEVER) {
    const reset = board.reset && !board.builtIn ? `Is "${board.reset}" the reset's polarity, or is` : 'Is';
    return [`${names(still)} never moved; ${progress}. ${reset} the design waiting for something?`, 0];
  }
  const moment = `${describeNet(last.net)} moved last, at ${formatTime(last.pin.changedAt)}, and stayed ${levelOf(last)}`;
  return [
    `The design seems to hang: ${moment}; ${progress}. ${names(still.slice(0, -1))} had stopped too`,
    last.pin.changedAt,
  ];
}
