import type { Judgement } from '../check/result.js';
import type { Fidelity } from '../check/sampling.js';
import { judgeTraces, type Probe } from '../check/trace-judge.js';
import type { Chip } from '../chips/chip.js';
import type { PinBinding } from '../wave/bind.js';
import { channelsIn } from '../wave/pin-router.js';
import { formatTime } from '../wave/time.js';

/** What the analog traces of a waveform add to the judgement of its pins. */
export interface TraceFindings {
  readonly jitters: Fidelity['jitters'];
  addTo(judgement: Judgement): Judgement;
}

/** Reads the traces through, which must come before the pins that are cut from them. */
export async function surveyTraces(
  { traces, sources }: NonNullable<PinBinding['analog']>,
  chips: readonly Pick<Chip, 'name' | 'pins' | 'traces'>[],
  onProgress?: (timePs: number) => void,
): Promise<TraceFindings> {
  const survey = await traces.load(channelsIn(sources), onProgress);
  const found: Awaited<ReturnType<typeof judgeTraces>>[] = [];
  const jitters = new Map<string, number>();
  let index = 0;
  for (const { name, pins, traces: spec } of chips) {
    const probes = Object.keys(pins).flatMap((pin): Probe[] => {
      const source = sources[index++];
      const extraPs = source ? traces.jitterOf(source) - survey.periodPs : 0;
      if (extraPs > 0) jitters.set(pin, extraPs);
      return source?.trace
        ? [{ pin, width: source.width, trace: source.trace, thresholds: traces.thresholdsOf(source) }]
        : [];
    });
    found.push(await judgeTraces(name, spec, probes, survey));
  }
  const noisy = [...jitters].map(
    ([pin, extraPs]) => `${pin} by ${formatTime(Number((extraPs + survey.periodPs).toPrecision(2)))}`,
  );
  const noiseNotes =
    noisy.length > 0 ? [`Noise on slow edges leaves times uncertain: those of ${noisy.join(', ')}.`] : [];
  return {
    jitters,
    addTo: (judgement) => ({
      ...judgement,
      rules: [...judgement.rules, ...found.flatMap(({ rules }) => rules)],
      violations: [...judgement.violations, ...found.flatMap(({ violations }) => violations)].sort(
        (one, other) => one.timePs - other.timePs,
      ),
      notes: [...traces.notes, ...noiseNotes, ...found.flatMap((each) => each.notes), ...judgement.notes],
      traces: found.flatMap((each) => each.traces),
    }),
  };
}
