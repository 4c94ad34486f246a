import { DIRECT, type PinPaths } from '../../check/corners/path.js';
import { driverPaths, V_DRIVER_TIMES } from '../../chips/ad9920a/v-driver-times.js';
import { type BoardDelays, skewOf } from '../delays.js';
import { V_PAIRS, type V2Edge, v1Span } from '../sensor-times.js';

/** For each edge of V2, how much later that of V1 is planned. */
export type V1Shifts = Readonly<Record<V2Edge, number>>;

/** The V-driver is in the chip, so its times count with no board file too. */
export function withDriver(board: BoardDelays): BoardDelays {
  if (board.file !== undefined) return board;
  const load = { min: 0, max: 1 };
  const output = (pin: string): PinPaths => driverPaths(`afe.${pin}`, V_DRIVER_TIMES[pin], DIRECT, load);
  const { rise, fall, toTop = rise, fromTop = fall } = output('subck');
  const paths: Readonly<Record<string, PinPaths>> = {
    'sensor.v1': output('v7'),
    'sensor.v2': output('v1a'),
    'sensor.fd': output('v8'),
    'sensor.sub': { rise: toTop, fall: fromTop },
  };
  return { ...board, pathsAt: (pin) => paths[pin] ?? board.pathsAt(pin) };
}

/** In pixels. The edges are planned together where that keeps tVE, and otherwise so that they arrive together. */
export function v1ShiftsOf(board: BoardDelays, pixelPs: number): V1Shifts {
  const shiftOf = (edge: V2Edge): number => {
    if (v1Span(board, edge, 0, skewOf).mostPs <= (board.sensor.times.tVE.max ?? Number.POSITIVE_INFINITY)) return 0;
    const { leastPs, mostPs } = v1Span(board, edge, 0);
    return 0 - Math.round((leastPs + mostPs) / 2 / pixelPs);
  };
  return Object.fromEntries((Object.keys(V_PAIRS) as V2Edge[]).map((edge) => [edge, shiftOf(edge)])) as V1Shifts;
}
