const report = "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))";

/** An option of Node that makes it print its peak resident size as it ends. */
export const PEAK_REPORTER = `--import=data:text/javascript,${encodeURIComponent(report)}`;

/** In millions of bytes, from the standard error of a process that had that option. */
export function peakMegabytes(stderr: string): number {
  const peaks = [...stderr.matchAll(/^peak (\d+)$/gm)].map(([, kibibytes]) => (Number(kibibytes) * 1024) / 1e6);
  if (peaks.length === 0) throw new Error(`No peak was reported:\n${stderr}`);
  return Math.max(...peaks);
}
