import { Judge } from '../../check/judge.js';
import type { Bench, Model } from '../../check/model.js';
import { type PinBatch, X, Z } from '../../wave/stream.js';
import type { BoardChip } from '../board-chip.js';
import { NetReplay } from './net-replay.js';
import type { RecordedWiring } from './recorded-wiring.js';

interface Recording {
  /** For each of its channels, a port. */
  readonly channels: readonly string[];
  /** Those that it has. */
  readonly ports: ReadonlySet<string>;
  /** Its times are exact, and it starts at power-on, so a front end's model can say what that chip does. */
  readonly isWhole: boolean;
}

/** The front ends' models, run ahead of the judge to say what their clock outputs do. */
class Predictor {
  readonly #nets: NetReplay;
  readonly #judge: Judge;
  #bench: Bench | undefined;

  constructor(
    wiring: RecordedWiring,
    chips: readonly BoardChip[],
    has: (pin: string) => boolean,
    to: NetReplay,
    reset: RecordedWiring['reset'],
  ) {
    const subjects = chips.map(({ model, instance, parameters }) => {
      const attach: Model['attach'] = (bench) => {
        this.#bench = bench;
        for (const [name, pin] of Object.entries(bench.pins)) {
          const channel = wiring.terminals.all.findIndex((each) => each.name === `${instance}.${name}`);
          if (pin.present || channel < 0) continue;
          // An output that is not driven reads 0, as in a simulation.
          pin.expect = (value, timePs = bench.now) => {
            if (value !== X) to.predicted.add(timePs, { channel, value: value === Z ? 0 : value, ticket: 0 });
          };
        }
        model.attach(bench);
      };
      return { model: { ...model, attach }, parameters };
    });
    const pins = chips.flatMap(({ model, instance }) => Object.keys(model.pins).map((pin) => `${instance}.${pin}`));
    const sources = pins.map((pin) => (has(pin) ? pin : undefined));
    this.#nets = new NetReplay(wiring, sources, reset);
    this.#judge = new Judge(subjects, sources, { compileAfter: Number.POSITIVE_INFINITY });
  }

  /** Returns the time before which all is predicted. */
  feed(batch: PinBatch): number {
    this.#nets.record(batch);
    this.#judge.feed(this.#nets.take(batch.untilPs));
    return this.#bench?.now ?? 0;
  }

  finish(untilPs: number): void {
    this.#judge.feed(this.#nets.take(untilPs, true));
    this.#judge.finish();
  }
}

/** Turns the changes of the design's ports into those of the judge's pins. */
export class BoardReplay {
  /** For each pin of the judge, its terminal; undefined if the recording does not give it. */
  readonly sources: (string | undefined)[];
  readonly notes: string[] = [];
  readonly #nets: NetReplay;
  readonly #predictor: Predictor | undefined;
  readonly #channels: readonly number[];
  #untilPs = 0;

  /** `names` are as `subjectsOf` gives them. */
  constructor(wiring: RecordedWiring, names: readonly (readonly string[])[], recording: Recording) {
    const { ports, isWhole } = recording;
    this.#channels = recording.channels.map((port) => wiring.ports.findIndex(({ name }) => name === port));
    const { nets, chips, terminals } = wiring;
    const reaches = (name: string, isGiven: (output: string) => boolean): boolean => {
      const net = nets.find(({ to }) => to === name);
      return net ? net.sources.every((source) => reaches(source, isGiven)) : ports.has(name) || isGiven(name);
    };
    const isRecorded = (name: string): boolean => reaches(name, () => false);
    const isReceiver = (name: string): boolean => nets.some(({ to }) => to === name);
    const isDigital = (name: string): boolean => {
      const { chip, port = '' } = terminals.find(name) ?? {};
      return chip !== undefined && !chip.model.pins[port]?.analog;
    };
    const used = [...nets.flatMap(({ sources }) => sources), ...(names.at(-1) ?? [])];
    const outputs = used.filter((name) => isDigital(name) && !isReceiver(name));
    const makers = chips.filter(({ instance }) => outputs.some((name) => name.startsWith(`${instance}.`)));
    const inputs = nets.filter(({ receiver, to }) => makers.includes(receiver.chip as BoardChip) && isDigital(to));
    const lacking = inputs.map(({ to }) => to).filter((name) => !isRecorded(name));
    const predicts = makers.length > 0 && isWhole && lacking.length === 0;
    if (makers.length > 0) this.notes.push(noteOn(makers[0], predicts, lacking));

    const has = (name: string): boolean => reaches(name, (output) => predicts && outputs.includes(output));
    this.sources = names.flatMap((pins, index) =>
      pins.map((name) => ((isReceiver(name) || index === chips.length) && has(name) ? name : undefined)),
    );
    const reset = wiring.reset && ports.has(wiring.reset.name) ? wiring.reset : undefined;
    this.#nets = new NetReplay(wiring, this.sources, reset);
    if (predicts) this.#predictor = new Predictor(wiring, makers, isRecorded, this.#nets, reset);
  }

  route(recorded: PinBatch): PinBatch {
    const { count, channels } = recorded;
    const batch = { ...recorded, channels: channels.subarray(0, count).map((port) => this.#channels[port]) };
    this.#untilPs = batch.untilPs;
    this.#nets.record(batch);
    return this.#nets.take(this.#predictor?.feed(batch) ?? batch.untilPs);
  }

  finish(): PinBatch {
    this.#predictor?.finish(this.#untilPs);
    return this.#nets.take(this.#untilPs, true);
  }
}

function noteOn({ model }: BoardChip, predicts: boolean, lacking: readonly string[]): string {
  const clocks = `The clocks that the ${model.name.toUpperCase()} makes`;
  if (predicts) return `${clocks} are its model's, for the inputs in the waveform.`;
  const why =
    lacking.length > 0 ? `the waveform does not give ${lacking.join(', ')}` : 'that takes a simulation from power-on';
  return `${clocks} could not be worked out, as ${why}. What needs them was not judged.`;
}
