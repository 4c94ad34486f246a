import { wantedChannels } from './batch.js';
import type { ByteSource } from './byte-source.js';
import { givenPeriodPs, type OpenOptions, rateNeeded, statedPeriodPs } from './options.js';
import { inferResolution, withRounding } from './resolution.js';
import type { PinBatch, Waveform } from './stream.js';
import { NOTE_COMMENT, RESOLUTION_COMMENT, SAMPLE_PERIOD_COMMENT, UNTIMED_COMMENT } from './vcd-comments.js';
import { VcdHeader } from './vcd-header.js';
import { scanVcd } from './vcd-scanner.js';

const ANALYSERS = /sigrok|pulseview|dsview|saleae|kingst|ikalogic|scanastudio|digilent|logic analy[sz]er/i;
const GRID_SAMPLE_BYTES = 1 << 20;

type TimeBase = Pick<Waveform, 'resolutionPs' | 'samplePeriodPs' | 'timescalePs' | 'untimed' | 'notes'>;

export async function openVcd(source: ByteSource, options: OpenOptions): Promise<Waveform> {
  const header = await VcdHeader.read(source);
  const periodPs = givenPeriodPs(options);
  const whyUntimed = untimedReason(header);
  if (whyUntimed && !periodPs && !options.allowUntimed) throw rateNeeded(source.name, whyUntimed);
  const tickFs = whyUntimed ? 1000 : (header.timescaleFs as number);
  let timeBase: TimeBase;
  if (!whyUntimed) timeBase = { timescalePs: tickFs / 1000, ...(await resolutionOf(header, source, tickFs, periodPs)) };
  else if (periodPs) timeBase = { resolutionPs: periodPs };
  else timeBase = { resolutionPs: 0, untimed: true, timescalePs: header.timescaleFs && 1 };
  const scan = options.reader === 'vcd-stream' ? (await import('./vcd-stream-reader.js')).scanWithVcdStream : scanVcd;
  return {
    name: source.name,
    signals: header.signals,
    ...timeBase,
    pauses: whyUntimed && periodPs ? undefined : header.pauses,
    async *read(channels?: ReadonlySet<number>): AsyncGenerator<PinBatch> {
      try {
        const batches = scan(source, header, tickFs, wantedChannels(header.nets.length, channels));
        yield* whyUntimed && periodPs ? scaled(batches, periodPs) : batches;
      } finally {
        await source.close();
      }
    },
    close: () => source.close(),
  };
}

function untimedReason({ timescaleFs, comments, signals }: VcdHeader): string | undefined {
  if (comments.includes(UNTIMED_COMMENT)) return 'its times count samples';
  if (timescaleFs === undefined) return 'it has no $timescale';
  const isIla = ['_TRIGGER', '_WINDOW'].every((marker) => signals.some(({ name }) => name === marker));
  return isIla && timescaleFs === 1000 ? 'Vivado ILA writes each sample as 1 ps' : undefined;
}

async function resolutionOf(header: VcdHeader, source: ByteSource, tickFs: number, given?: number): Promise<TimeBase> {
  const after = (prefix: string): string[] =>
    header.comments.filter((text) => text.startsWith(prefix)).map((text) => text.slice(prefix.length).trim());
  const notes = after(NOTE_COMMENT);
  const tickPs = tickFs / 1000;
  const remarks = [header.version, ...header.comments].join('\n');
  const periodPs =
    given ?? statedPeriodPs(/Acquisition with .{1,20} channels at ([\d.]+ ?[kMG]?Hz)/.exec(remarks)?.[1]);
  if (periodPs) return { notes, resolutionPs: withRounding(periodPs, tickPs), samplePeriodPs: periodPs };
  const kept = Number(after(RESOLUTION_COMMENT)[0]);
  const keptPeriod = Number(after(SAMPLE_PERIOD_COMMENT)[0]);
  const samplePeriodPs = keptPeriod > 0 && keptPeriod < kept ? keptPeriod : undefined;
  if (kept > 0 && Number.isFinite(kept)) return { notes, resolutionPs: kept, samplePeriodPs };
  if (!ANALYSERS.test(remarks)) return { notes, resolutionPs: 0 };
  const start = (await source.peek(GRID_SAMPLE_BYTES)).toString('latin1');
  const times = [...start.matchAll(/^#(\d{1,16})\s/gm)].map(([, ticks]) => Number(ticks) * tickPs);
  const inferred = inferResolution(times);
  return { resolutionPs: inferred.resolutionPs, samplePeriodPs: inferred.periodPs, notes: [...notes, inferred.note] };
}

async function* scaled(batches: AsyncIterable<PinBatch>, periodPs: number): AsyncGenerator<PinBatch> {
  for await (const batch of batches) {
    const { count, times, untilPs } = batch;
    for (let index = 0; index < count; index++) times[index] = Math.round(times[index] * periodPs);
    yield { ...batch, untilPs: Math.round(untilPs * periodPs) };
  }
}
