import { BatchBuilder, wantedChannels } from './batch.js';
import { ByteSource } from './byte-source.js';
import { givenPeriodPs, type OpenOptions, rateNeeded, statedPeriodPs } from './options.js';
import { readSession, type Track } from './sigrok-metadata.js';
import type { SeekableFile } from './spool.js';
import { type PinBatch, type Waveform, X } from './stream.js';
import { MS } from './time.js';
import { ZipArchive } from './zip.js';

const BLOCK_SAMPLES = 1 << 15;

/** A sigrok `.sr` file, of version 1 or 2. */
export async function openSigrokSession(name: string, file: SeekableFile, options: OpenOptions): Promise<Waveform> {
  let zip: ZipArchive | undefined;
  const close = async (): Promise<void> => {
    zip?.close();
    await file.release();
  };
  try {
    const archive = await ZipArchive.open(name, file.path);
    zip = archive;
    const { rate, signals, tracks } = await readSession(archive);
    const periodPs = givenPeriodPs(options) ?? statedPeriodPs(rate);
    if (!periodPs) throw rateNeeded(name, 'its metadata states no sample rate');
    const isSuspect = options.rate === undefined && periodPs > MS;
    return {
      name,
      signals,
      resolutionPs: periodPs,
      timescalePs: Number.isInteger(periodPs) ? periodPs : 1,
      notes: isSuspect ? [`the file states a sample rate of only ${rate}. Give --rate if that is wrong`] : [],
      async *read(channels?: ReadonlySet<number>): AsyncGenerator<PinBatch> {
        try {
          yield* changes(archive, tracks, periodPs, wantedChannels(signals.length, channels));
        } finally {
          await close();
        }
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

async function* changes(
  zip: ZipArchive,
  tracks: readonly Track[],
  periodPs: number,
  wanted: Uint8Array,
): AsyncGenerator<PinBatch> {
  const batch = new BatchBuilder();
  const samples = Math.max(...tracks.map((track) => track.samples));
  const readers = tracks
    .map((track) => ({ ...track, probes: track.probes.filter(({ channel }) => wanted[channel]) }))
    .filter(({ probes }) => probes.length > 0)
    .map((track) => new TrackReader(zip, track));
  try {
    for (let first = 0; first < samples; first += BLOCK_SAMPLES) {
      const count = Math.min(BLOCK_SAMPLES, samples - first);
      for (const reader of readers) await reader.load();
      for (let index = 0; index < count; ) {
        const timePs = Math.round((first + index) * periodPs);
        let next = count;
        for (const reader of readers) next = Math.min(next, reader.emit(index, timePs, batch));
        index = next;
      }
      yield batch.take(Math.round((first + count) * periodPs));
    }
    // Reading past the end checks the last member's checksum.
    for (const reader of readers) await reader.load();
  } finally {
    for (const reader of readers) await reader.source.close();
  }
}

class TrackReader {
  readonly source: ByteSource;
  readonly #track: Track;
  readonly #levels: Float64Array;
  #block: Buffer = Buffer.alloc(0);
  #nextChange = 0;

  constructor(zip: ZipArchive, track: Track) {
    const chunks = zip.chunks(track.members);
    this.source = new ByteSource(zip.name, chunks, () => chunks.return(undefined));
    this.#track = track;
    this.#levels = new Float64Array(track.probes.length).fill(Number.NaN);
  }

  async load(): Promise<void> {
    this.#block = await this.source.take(BLOCK_SAMPLES * this.#track.sampleBytes);
    this.#nextChange = 0;
  }

  /** Adds what changed at this sample of the block. Returns the next sample at which anything may. */
  emit(index: number, timePs: number, batch: BatchBuilder): number {
    if (index < this.#nextChange) return this.#nextChange;
    const block = this.#block;
    const { sampleBytes, probes } = this.#track;
    const start = index * sampleBytes;
    if (start >= block.length) return BLOCK_SAMPLES;
    for (let probe = 0; probe < probes.length; probe++) {
      const { channel, bit } = probes[probe];
      const sample = bit === undefined ? block.readFloatLE(start) : (block[start + (bit >> 3)] >> (bit & 7)) & 1;
      const value = Number.isFinite(sample) ? sample : X;
      if (value !== this.#levels[probe]) batch.push(timePs, channel, value);
      this.#levels[probe] = value;
    }
    let at = start + sampleBytes;
    while (at < block.length && block[at] === block[at - sampleBytes]) at++;
    this.#nextChange = Math.floor(at / sampleBytes);
    return this.#nextChange;
  }
}
