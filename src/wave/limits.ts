/** Past these a file is refused at once. docs/reference/waveforms.md states them. */
export const LIMITS = {
  /** One VCD token or header command, or one CSV line. */
  tokenBytes: 1 << 20,
  signals: 1_000_000,
  signalWidth: 65_536,
  scopeDepth: 256,
  headerBytes: 256 << 20,
  /** Each `$dumpoff` starts the judgement afresh. */
  pauses: 10_000,
  csvColumns: 16_384,
  zipMembers: 100_000,
  /** What a gzip file or a sigrok session may inflate to. */
  unzippedBytes: 16 * 2 ** 30,
  /** A gzip file does not state its size, so past `gzipGraceBytes` it may inflate only so many times. */
  gzipRatio: 500,
  gzipGraceBytes: 256 << 20,
} as const;
