import { didYouMean } from '../support/suggest.js';
import { listSome, quote } from '../wave/messages.js';
import type { PinSource } from '../wave/pin-source.js';
import type { BoardChip } from './board-chip.js';
import { type Board, refusal } from './board-file.js';
import type { NetEntry } from './board-schema.js';
import { type BoardNets, isDelayed, type Net, NO_DELAY, type TrackingGroup } from './nets.js';
import { type Terminal, Terminals } from './terminals.js';
import type { TopPort } from './top-ports.js';
import { type VideoWiring, wireVideo } from './video-wiring.js';

/** A net, with what the Verilog needs of it. */
export interface WiredNet extends Net {
  readonly receiver: Terminal;
  readonly source: PinSource;
  readonly buffer?: { readonly enable: PinSource; readonly idle: PinSource };
}

/** An input of the top that the testbench drives, perhaps through an inverter. */
export interface Control {
  readonly terminal: Terminal;
  readonly inverted: boolean;
}

/** A board file, checked against the design's ports and the chips' pins. */
export interface Wiring extends BoardNets {
  readonly board: Board;
  readonly chips: readonly BoardChip[];
  readonly terminals: Terminals;
  readonly nets: readonly WiredNet[];
  readonly controls: Readonly<Partial<Record<'reset' | 'trigger' | 'ready', Control>>>;
  /** Inputs and pins that the testbench sets when it runs. */
  readonly hosted: readonly Terminal[];
  readonly table?: { readonly clock: PinSource; readonly address: PinSource; readonly entry: Terminal };
  readonly video: VideoWiring;
}

const receives = ({ direction }: Terminal): boolean => direction === 'input' || direction === 'inout';

function receiverOf(board: Board, terminals: Terminals, key: string): Terminal {
  const receiver = terminals.find(key);
  if (receiver && receives(receiver)) return receiver;
  if (receiver?.direction) throw refusal(board, `nets.${key}`, 'it is an output; a key is the pin that receives');
  const names = terminals.all.filter(receives).map(({ name }) => name);
  const hint = didYouMean(key, names) || ` There are ${listSome(names, 40)}.`;
  throw refusal(board, `nets.${key}`, `no input has that name.${hint}`);
}

function wireNet(board: Board, terminals: Terminals, receiver: Terminal, entry: NetEntry): WiredNet {
  const { from, delay = NO_DELAY, setup: setupPs, hold: holdPs, enable, idle } = entry;
  const { name: to, width } = receiver;
  const key = `nets.${to}`;
  const { rise, fall } = 'rise' in delay ? delay : { rise: delay, fall: delay };
  if (width > 2 && rise !== fall) throw refusal(board, `${key}.delay`, 'a bus has one range, for both edges');
  if (receiver.chip && (setupPs ?? holdPs) !== undefined) {
    throw refusal(board, key, "setup and hold are for an input of the top; a chip's are in its rules");
  }
  if (idle !== undefined && enable === undefined) throw refusal(board, `${key}.idle`, 'it needs an enable');
  const source = terminals.source(key, from, width);
  const buffer = enable && {
    enable: terminals.source(`${key}.enable`, enable, 1),
    idle: terminals.source(`${key}.idle`, idle ?? '0', width),
  };
  const channels = [source, ...Object.values<PinSource>(buffer || {})].flatMap((each) => each.channels);
  const sources = [...new Set(channels)].map((channel) => terminals.all[channel].name);
  const plain =
    source.signal && !buffer && !isDelayed({ rise, fall }) ? terminals.all[source.signal.channel] : undefined;
  const sameAs = plain?.chip && plain.name;
  return {
    to,
    from,
    sources,
    sameAs,
    width,
    rise,
    fall,
    setupPs,
    holdPs,
    receiver,
    source,
    buffer: buffer || undefined,
  };
}

function requireNoLoop(board: Board, nets: readonly Net[]): void {
  const cleared = new Set<string>();
  const follow = (name: string, path: readonly string[]): void => {
    if (path.includes(name))
      throw refusal(board, `nets.${name}`, `it is its own source: ${[...path, name].join(' from ')}`);
    if (cleared.has(name)) return;
    for (const source of nets.find(({ to }) => to === name)?.sources ?? []) follow(source, [...path, name]);
    cleared.add(name);
  };
  for (const { to } of nets) follow(to, []);
}

function trackingOf(board: Board, terminals: Terminals, nets: readonly Net[]): TrackingGroup[] {
  const names = nets.map(({ to }) => to);
  const grouped = new Set<string>();
  return board.tracking.map((group, index) => ({
    withinPs: group.within,
    nets: group.nets.map((key) => {
      const name = terminals.find(key)?.name ?? key;
      const place = `tracking.${index}.nets`;
      if (!names.includes(name)) throw refusal(board, place, `there is no net ${quote(key)}.${didYouMean(key, names)}`);
      if (grouped.has(name)) throw refusal(board, place, `${name} is listed twice; a net tracks one group`);
      grouped.add(name);
      return name;
    }),
  }));
}

function missing(board: Board, terminals: Terminals, { name, chip, port }: Terminal): Error {
  const candidates = terminals.all.filter((each) => each.direction === 'output' && !each.chip !== !chip);
  const names = candidates.map((each) => each.name);
  // A port's name often has a prefix, which would hide the likeness.
  const alike = candidates.find((each) =>
    (chip ? each.name : name)
      .toLowerCase()
      .split('_')
      .includes(chip ? port : each.port),
  );
  const hint = alike ? ` Did you mean '${alike.name}'?` : didYouMean(chip ? port : name, names);
  return refusal(board, `nets.${name}`, `it is missing: give its source, or tie it with "0" or "1".${hint}`);
}

/** `hosted` names the inputs that the testbench sets. `dual` takes the file's `dualNets` too. */
export function wireBoard(
  board: Board,
  ports: readonly TopPort[],
  chips: readonly BoardChip[],
  { dual = false, hosted: hostedNames = [] }: { dual?: boolean; hosted?: readonly string[] } = {},
): Wiring {
  const terminals = new Terminals(board, ports, chips);
  const driven = new Map<Terminal, string>();
  const claim = (terminal: Terminal, key: string): Terminal => {
    if (driven.has(terminal))
      throw refusal(board, key, `${terminal.name} is driven by ${driven.get(terminal)} already`);
    driven.set(terminal, key);
    return terminal;
  };
  const control = (key: string, text: string | undefined): Control | undefined => {
    const found = text === undefined ? undefined : terminals.input(key, text, true);
    if (found) claim(found.terminal, key);
    return found;
  };

  const clocks = Object.entries(board.clocks).map(([port, given]) => {
    if (control(`clocks.${port}`, port)?.inverted)
      throw refusal(board, `clocks.${port}`, 'give an inverted clock in nets');
    return typeof given === 'number'
      ? { port, hz: given, jitterPs: 0 }
      : { port, hz: given.rate, jitterPs: given.jitter ?? 0 };
  });
  if (clocks.length === 0) throw refusal(board, 'clocks', 'give at least one, such as { "clk": "100 MHz" }');
  const controls = {
    reset: control('reset', board.reset),
    trigger: control('trigger', board.trigger),
    ready: control('video.ready', board.video.ready),
  };
  const table = board.table && {
    clock: terminals.source('table.clock', board.table.clock, 1),
    address: terminals.source('table.address', board.table.address),
    entry: claim(terminals.input('table.entry', board.table.entry).terminal, 'table.entry'),
  };
  const hosted = hostedNames.map((name) => claim(terminals.find(name) as Terminal, 'the testbench'));
  const pullable = ports
    .filter(({ direction }) => direction === 'inout' || direction === 'output')
    .map(({ name }) => name);
  const unpulled = board.pullUps.find((name) => !pullable.includes(name));
  if (unpulled)
    throw refusal(board, 'pullUps', `there is no inout or output ${quote(unpulled)}.${didYouMean(unpulled, pullable)}`);

  const nets = Object.entries({ ...board.nets, ...(dual ? board.dualNets : {}) }).map(([key, entry]) => {
    const receiver = claim(receiverOf(board, terminals, key), `nets.${key}`);
    return wireNet(board, terminals, receiver, typeof entry === 'string' ? { from: entry } : entry);
  });
  for (const terminal of terminals.all.filter((each) => receives(each) && !driven.has(each))) {
    const { chip, port, direction } = terminal;
    const from = chip?.defaults?.[port];
    if (from !== undefined) nets.push(wireNet(board, terminals, terminal, { from }));
    else if (chip ? !chip.pulledUp?.includes(port) : direction === 'input') throw missing(board, terminals, terminal);
  }
  requireNoLoop(board, nets);
  const [video, tracking] = [wireVideo(board, terminals), trackingOf(board, terminals, nets)];
  return { board, chips, terminals, nets, tracking, clocks, controls, hosted, table, video };
}

/** The pin or port at the start of a chain of pins that are one net. */
export function rootOf(nets: readonly Net[], name: string): string {
  const sameAs = nets.find(({ to }) => to === name)?.sameAs;
  return sameAs === undefined ? name : rootOf(nets, sameAs);
}

/** Whether the design drives this net, directly or through a driver. */
export function isFromTop({ terminals }: Wiring, { source }: WiredNet): boolean {
  return source.channels.some((channel) => !terminals.all[channel].chip);
}

/** For a message: 'H1', or 'H1 (!xh1_n)' if the design calls it something else. */
export function describeNet({ receiver: { port }, from }: WiredNet): string {
  return from.toLowerCase() === port ? port.toUpperCase() : `${port.toUpperCase()} (${from})`;
}

/** For a message: the way that a front end's data takes, as 'afe_d to pix'. */
export function dataPath({ nets, board }: Wiring, pins: readonly string[]): string {
  const inputs = nets.filter(({ sources }) => sources.some((source) => pins.includes(source))).map(({ to }) => to);
  return `${inputs.join(' and ')} to ${board.video.data}`;
}
