import { sum } from '../support/collections.js';
import type { Comparator, TraceReader } from '../wave/comparator.js';
import type { SignalInfo } from '../wave/stream.js';
import type { TraceLevels } from '../wave/trace-levels.js';
import type { Survey } from '../wave/trace-survey.js';
import { comparatorAt, isAtPin, valuesAt } from '../wave/trace-thresholds.js';
import type { Judgement } from './result.js';
import type { TraceDrawing } from './trace-drawing.js';
import { Envelope, edgeTimes, Plateaus } from './trace-measures.js';
import { judgeMeasures, type PinMeasure, type TraceVerdict } from './trace-rule.js';
import type { EdgeLimit, LevelLimit, TraceSpec } from './trace-spec.js';

/** An oscilloscope's gain and offset errors, as a share of the trace's swing. */
const SCOPE_ERROR = 0.01;
const EDGE_POINTS = [0.1, 0.5, 0.9];
const DRAWN_SLICES = 400;
const DRAWN_EDGES = 3;
const DRAWN_SAMPLES = 40;

/** A pin that is one analog trace. */
export interface Probe {
  readonly pin: string;
  readonly width: number;
  readonly trace: SignalInfo;
  readonly thresholds: number[];
}

/** A probe's trace, with a comparator at each of the edge points of each step between its levels. */
class Probed {
  readonly found: TraceLevels;
  readonly steps: Comparator[][];
  /** The pin's value at each level; empty unless the probe is at the pin. */
  readonly values: number[];
  plateaus: Plateaus | undefined;

  constructor(
    readonly probe: Probe,
    survey: Survey,
    nominal: readonly number[] | undefined,
  ) {
    const found = survey.levels(probe.trace, probe.width + 1);
    this.found = found;
    this.values = nominal && isAtPin(found, nominal) ? valuesAt(found, nominal.length, nominal, true) : [];
    this.steps = found.levels.slice(1).map((upper, index) => {
      const lower = found.levels[index];
      return EDGE_POINTS.map((share) => comparatorAt(lower + share * (upper - lower), found));
    });
  }

  get middles(): Comparator[] {
    return this.steps.map(([, middle]) => middle);
  }

  get swing(): number {
    const { levels } = this.found;
    return levels[levels.length - 1] - levels[0] || Math.abs(levels[0]);
  }

  baseOf({ isAmplitude }: LevelLimit): number {
    if (!isAmplitude) return 0;
    const lows = this.plateaus?.measuresOf(0) ?? [];
    return lows.length > 0 ? sum(lows, ({ amount }) => amount) / lows.length : this.found.levels[0];
  }

  measure(limit: LevelLimit | EdgeLimit, periodPs: number): PinMeasure[] {
    const { pin } = this.probe;
    if ('maxPs' in limit) {
      return this.steps
        .flatMap((step) => edgeTimes(step, periodPs, this.found.noise))
        .map((measure) => ({ ...measure, pin }));
    }
    const base = this.baseOf(limit);
    return (this.plateaus?.measuresOf(this.values.indexOf(limit.value)) ?? []).map(({ timePs, amount, error }) => {
      return { pin, timePs, amount: amount - base, error: error + SCOPE_ERROR * this.swing };
    });
  }
}

type TraceJudgement = Pick<Judgement, 'rules' | 'violations' | 'notes'> & { traces: TraceDrawing[] };

/** Judges the voltages and edge times of the traces that were probed at the chip's pins, and draws all of them. */
export async function judgeTraces(
  model: string,
  spec: TraceSpec | undefined,
  probes: readonly Probe[],
  survey: Survey,
): Promise<TraceJudgement> {
  const all = probes.map((probe) => new Probed(probe, survey, spec?.nominal[probe.pin]));
  const atPins = all.filter(({ values }) => values.length > 0);
  const scan = (probed: readonly Probed[], readersOf: (each: Probed) => TraceReader[]): Promise<void> =>
    survey.scan(probed.flatMap((each) => readersOf(each).map((reader) => [each.probe.trace, reader] as const)));
  await scan(all, (each) => (atPins.includes(each) ? each.steps.flat() : each.middles));
  const { fromPs, toPs, periodPs } = survey;
  for (const each of atPins)
    each.plateaus = new Plateaus(each.middles, { fromPs, toPs, periodPs, noise: each.found.noise, swing: each.swing });
  if (atPins.length > 0) await scan(atPins, ({ plateaus }) => [plateaus as Plateaus]);

  const verdicts = [...(spec?.levels ?? []), ...(spec?.edges ?? [])].flatMap((limit) => {
    const own = atPins.filter(({ probe }) => limit.pins.includes(probe.pin));
    const showing = own.filter(
      ({ values }) => 'value' in limit && values.includes(limit.value) && (values[0] === 0 || !limit.isAmplitude),
    );
    const measures = ('value' in limit ? showing : own).flatMap((each) => each.measure(limit, periodPs));
    measures.sort((one, other) => one.timePs - other.timePs);
    return own.length > 0 ? [judgeMeasures(model, limit, measures, showing.length > 0)] : [];
  });
  const drawings = all.flatMap((each) => drawingsOf(each, model, spec, verdicts, survey));
  await survey.scan(drawings.map(({ trace, envelope }) => [trace, envelope]));
  const elsewhere = all.filter(({ probe, values }) => spec?.nominal[probe.pin] && values.length === 0);
  const names = elsewhere.map(({ probe }) => probe.pin).join(', ');
  return {
    rules: verdicts.map(({ summary }) => summary),
    violations: verdicts.flatMap(({ violations }) => violations),
    notes: names
      ? [`Voltages and edge times are not judged for ${names}: the levels could be those of a driver's input.`]
      : [],
    traces: drawings.map(({ drawing }) => drawing),
  };
}

/** One for each rule that the pin fails, or else one of its first pulse to its highest level. */
function drawingsOf(
  probed: Probed,
  model: string,
  spec: TraceSpec | undefined,
  verdicts: readonly TraceVerdict[],
  survey: Survey,
): { trace: SignalInfo; envelope: Envelope; drawing: TraceDrawing }[] {
  const { pin, trace, thresholds } = probed.probe;
  const limits = (probed.values.length > 0 ? (spec?.levels ?? []) : [])
    .filter((limit) => limit.pins.includes(pin) && probed.values.includes(limit.value))
    .map((limit) => ({
      rule: `${model}.${limit.symbol}`,
      min: limit.min + probed.baseOf(limit),
      max: limit.max + probed.baseOf(limit),
    }));
  const failures = verdicts.flatMap(({ summary: { rule }, worstFailure }) =>
    worstFailure?.pin === pin ? [{ rule, timePs: worstFailure.timePs }] : [],
  );
  const edgesPs = probed.middles.flatMap((middle) => middle.edgesPs).sort((one, other) => one - other);
  return (failures.length > 0 ? failures : [undefined]).map((failure) => {
    const [fromPs, toPs] = windowAround(
      failure?.timePs ?? probed.middles.at(-1)?.edgesPs[0] ?? survey.fromPs,
      edgesPs,
      survey,
    );
    const envelope = new Envelope(fromPs, toPs, DRAWN_SLICES);
    return {
      trace,
      envelope,
      drawing: { pin, source: trace.name, ...failure, fromPs, toPs, volts: envelope.volts, thresholds, limits },
    };
  });
}

/** Wide enough for the edges that are nearby, but not for one that is far off after a long rest. */
function windowAround(
  timePs: number,
  edgesPs: readonly number[],
  { fromPs, toPs, periodPs }: Survey,
): [number, number] {
  const after = edgesPs.findLastIndex((edgePs) => edgePs <= timePs) + 1;
  const distances = edgesPs
    .slice(Math.max(0, after - DRAWN_EDGES), after + DRAWN_EDGES)
    .map((edgePs) => Math.abs(edgePs - timePs))
    .filter((distance) => distance > 0)
    .sort((one, other) => one - other);
  const nearby = distances.filter((distance) => distance <= 4 * distances[0]);
  const reachPs = Math.max(1.3 * (nearby.at(-1) ?? toPs - fromPs), (DRAWN_SAMPLES * periodPs) / 2, 1);
  return [Math.max(fromPs, Math.round(timePs - reachPs)), Math.min(toPs, Math.round(timePs + reachPs))];
}
