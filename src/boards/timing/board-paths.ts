import { anyOf, extend, type Path, type PinPaths, pathsOf, type Stage, stageOf } from '../../check/corners/path.js';
import { driverPaths } from '../../chips/ad9920a/v-driver-times.js';
import type { PinSource } from '../../wave/pin-source.js';
import type { BoardChip } from '../board-chip.js';
import { type DelayRange, isDelayed, middlePs } from '../nets.js';
import type { WiredNet, Wiring } from '../wiring.js';
import { CHIP_DELAYS, DATA_PIN } from './chip-delays.js';

const both = (path: Path): PinPaths => ({ rise: path, fall: path });

/** The way that each edge takes to each pin of a board: from a clock of the design, through nets and chips. */
export class BoardPaths {
  readonly #wiring: Wiring;
  readonly #known = new Map<string, PinPaths>();
  readonly #jitter: readonly Stage[];
  /** For each chip with a driver, how much of the datasheet's rise and fall times its edges take, from 0 to 1. */
  readonly #loads = new Map<BoardChip, Stage['variable']>();

  constructor(wiring: Wiring) {
    this.#wiring = wiring;
    // Which clock launches which output is not known, so each has the most jitter that any clock has.
    const { port, jitterPs } = wiring.clocks.reduce((most, each) => (each.jitterPs > most.jitterPs ? each : most));
    const range = { minPs: -jitterPs, maxPs: jitterPs };
    this.#jitter = jitterPs > 0 ? [stageOf(`the jitter of ${port}`, range, 0, { perEdge: true })] : [];
  }

  /** For a port of the top, or a chip's pin such as `sensor.h1`. */
  at(name: string): PinPaths {
    const known = this.#known.get(name);
    if (known) return known;
    // A chip that is clocked by its own output would otherwise lead here for ever.
    this.#known.set(name, both(this.launch(name)));
    const { nets, chips } = this.#wiring;
    const net = nets.find(({ to }) => to === name);
    const chip = chips.find(({ instance }) => name.startsWith(`${instance}.`));
    if (net) this.#known.set(name, this.#through(net));
    else if (chip) this.#known.set(name, this.#output(chip, name.slice(chip.instance.length + 1)));
    return this.at(name);
  }

  /** Of an edge inside the design. With several clocks, two ports' edges may be of different ones. */
  launch(port = ''): Path {
    return { origin: this.#wiring.clocks.length > 1 ? port : '', stages: this.#jitter };
  }

  /** As a `Subject` takes them. Pins with nothing in their way are left out. */
  ofChip({ model, instance }: BoardChip): Record<string, PinPaths> {
    const digital = Object.keys(model.pins).filter((pin) => !model.pins[pin].analog);
    const all = digital.map((pin) => [pin, this.at(`${instance}.${pin}`)] as const);
    return Object.fromEntries(all.filter(([, paths]) => pathsOf(paths).some(({ stages }) => stages.length > 0)));
  }

  /** Undefined for a constant. */
  ofSource({ form }: PinSource): PinPaths | undefined {
    if (!form || form.op === 'constant') return undefined;
    if (form.op === 'bits') {
      const whole = this.at(this.#wiring.terminals.all[form.signal.channel].name);
      const { toTop, fromTop } = whole;
      return form.low === 1 && toTop && fromTop ? { rise: toTop, fall: fromTop } : whole;
    }
    const parts = form.parts.map((part) => this.ofSource(part));
    const moving = parts.filter((part) => part !== undefined);
    if (moving.length === 0) return undefined;
    if (form.op === 'not' && !moving[0].toTop) return { rise: moving[0].fall, fall: moving[0].rise };
    if (form.op !== 'levels') return both(anyOf(moving.flatMap(pathsOf)));
    const [middle = moving[0], high = moving[0]] = parts;
    return { rise: middle.rise, fall: middle.fall, toTop: high.rise, fromTop: high.fall };
  }

  #through(net: WiredNet): PinPaths {
    const source = this.ofSource(net.source);
    if (!source) return both({ origin: net.to, stages: [] });
    if (!isDelayed(net)) return source;
    const group = this.#wiring.tracking.find(({ nets }) => nets.includes(net.to));
    const stage = (name: string, range: DelayRange): Stage => stageOf(name, range, middlePs(range), { group });
    // One range is one delay, which both edges have.
    const up = stage(net.rise === net.fall ? net.to : `${net.to} rising`, net.rise);
    const down = net.rise === net.fall ? up : stage(`${net.to} falling`, net.fall);
    const { rise, fall, toTop, fromTop } = source;
    const rising = extend(rise, up);
    return {
      rise: rising,
      fall: fall === rise && down === up ? rising : extend(fall, down),
      toTop: toTop && extend(toTop, up),
      fromTop: fromTop && extend(fromTop, down),
    };
  }

  #output(chip: BoardChip, pin: string): PinPaths {
    const delays = CHIP_DELAYS[chip.module];
    const name = `${chip.instance}.${pin}`;
    if (!delays || pin === delays.clock) return both({ origin: name, stages: [] });
    const { rise, fall } = this.at(`${chip.instance}.${delays.clock}`);
    const clock = delays.bothEdges ? anyOf([rise, fall]) : rise;
    const data = pin === DATA_PIN ? delays.data?.(chip.parameters ?? {}) : undefined;
    if (data) return both(extend(clock, stageOf(name, data, data.simulatedPs, { perEdge: true })));
    const times = delays.driver?.[pin];
    if (!times) return both(clock);
    const variable = this.#loads.get(chip) ?? { min: 0, max: 1 };
    this.#loads.set(chip, variable);
    return driverPaths(name, times, clock, variable);
  }
}
