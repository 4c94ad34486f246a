import { namesIn } from '../../wave/source-names.js';
import type { BoardChip } from '../board-chip.js';
import type { Board } from '../board-file.js';
import type { TopPort } from '../top-ports.js';
import { type Wiring, wireBoard } from '../wiring.js';

/** What a recording knows of a port; undefined if it has none of that name. */
export type FindPort = (name: string, leastWidth: number) => Pick<TopPort, 'width' | 'range'> | undefined;

export interface RecordedWiring extends Wiring {
  /** The first of `terminals.all`. */
  readonly ports: readonly TopPort[];
  /** Those to look for. A clock that goes to no chip would only slow the reading. */
  readonly used: readonly TopPort[];
  readonly reset?: { readonly name: string; readonly idle: number };
}

const NO_VIDEO = { clock: '0', data: '0', valid: '0', backPressure: false };

/** The nets that lead to the chips. The design's ports are taken from the board file, so its sources are not read. */
export function wireRecording(
  board: Board,
  chips: readonly BoardChip[],
  dual: boolean,
  find: FindPort,
): RecordedWiring {
  const isPin = (name: string): boolean => chips.some(({ instance }) => name.toLowerCase().startsWith(`${instance}.`));
  const entries = Object.entries({ ...board.nets, ...(dual ? board.dualNets : {}) }).filter(([key]) => isPin(key));
  const texts = entries.flatMap(([, net]) => (typeof net === 'string' ? net : [net.from, net.enable, net.idle]));
  const resetName = board.reset?.replace(/^[!~]\s*/, '');
  const widths = new Map<string, number>();
  for (const text of [...texts, ...Object.keys(board.clocks), resetName]) {
    for (const [name, width] of namesIn(text ?? '')) {
      if (!isPin(name)) widths.set(name, Math.max(widths.get(name) ?? 1, width));
    }
  }
  for (const [key, net] of entries) {
    const [from, [instance, pin]] = [typeof net === 'string' ? net : net.from, key.toLowerCase().split('.')];
    const width = chips.find((chip) => chip.instance === instance)?.model.pins[pin]?.width;
    if (width && widths.has(from)) widths.set(from, width);
  }
  const ports = [...widths].map(([name, width]): TopPort => {
    return { name, direction: name in board.clocks ? 'input' : 'output', width, ...find(name, width) };
  });
  const tracking = board.tracking.map((group) => ({ ...group, nets: group.nets.filter(isPin) }));
  const toChips = {
    ...board,
    ...{ nets: Object.fromEntries(entries), tracking, pullUps: [], video: NO_VIDEO },
    ...{ reset: undefined, trigger: undefined, table: undefined },
  };
  const reset = resetName ? { name: resetName, idle: Number(resetName !== board.reset) } : undefined;
  // The board's rules look at a front end's inner clocks too.
  const withInner = chips.map((chip) => {
    const pins = Object.entries(chip.ports ?? chip.model.pins).map(([name, spec]) => [
      name,
      { ...spec, internal: false },
    ]);
    return { ...chip, ports: Object.fromEntries(pins) };
  });
  const wiring = wireBoard(toChips, ports, withInner);
  const used = ports.filter(
    ({ name }) => name === resetName || wiring.nets.some(({ sources }) => sources.includes(name)),
  );
  return { ...wiring, ports, used, reset };
}
