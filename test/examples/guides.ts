// Every page that has commands for a user, with the files that the reader would bring to it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { encodePng } from '../../src/image/png-writer.js';
import { testChart } from '../../src/image/test-chart.js';
import { packagePath } from '../../src/support/package-root.js';
import { openWaveform } from '../../src/wave/open.js';
import { US } from '../../src/wave/time.js';
import { CAPTURE_FORMATS, sampleWaveform } from '../support/sampled-formats.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { serialVcd } from '../support/serial-vcd.js';
import type { Guide } from './follow-guide.js';

// biome-ignore format: pairs
const GAIN = [[0x02, 27], [0x03, 1]];

async function serialCapture(format: string, rate: string, names?: string[]) {
  const waveform = await openWaveform(scratchFile('a.vcd', serialVcd(GAIN, { names })));
  return CAPTURE_FORMATS[format].write(await sampleWaveform(waveform, rate));
}

/** V1 and V2 in one line transfer of 1.5 us, every 10 ns, with edges of 100 ns. */
function scopeCsv() {
  const rows = Array.from({ length: 600 }, (_, sample) => {
    const pulse = Math.max(0, Math.min(1, (sample - 200) / 10, (360 - sample) / 10));
    return `${sample}e-8,${(-9 * pulse).toFixed(2)},${(9 * pulse - 9).toFixed(2)}`;
  });
  return `Time (s),CH1 (V),CH2 (V)\n${rows.join('\n')}\n`;
}

async function benchCaptures() {
  const board = await (await import('../captures/boards.js')).record('ad9849');
  const programmedPs = board.exact.writes.at(-1).timePs + US;
  const { write } = CAPTURE_FORMATS['sigrok session'];
  return {
    'power-up.sr': write(board.only('sl', 'sck', 'sdi').sample({ hz: 100e6, toPs: programmedPs })),
    'running.sr': write(board.sample({ hz: 200e6, fromPs: programmedPs + 100 * US })),
    'scope.csv': scopeCsv(),
  };
}

async function tarball() {
  const folder = scratchFolder();
  const args = ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder];
  const name = (await execa('npm', args, { cwd: packagePath() })).stdout.split('\n').at(-1);
  return { [`path/to/${name}`]: readFileSync(join(folder, name)) };
}

export const GUIDES: Record<string, Guide> = {
  'README.md': {
    long: true,
    links: ['docs'],
    files: async () => ({
      'photo.png': encodePng(testChart(320, 240)),
      'sim.vcd': serialVcd(GAIN),
      'capture.sr': await serialCapture('sigrok session', '100 MHz', ['D0', 'D1', 'D2']),
    }),
  },
  'docs/how-a-ccd-is-clocked.md': {},
  'docs/check-your-glue.md': { long: true },
  'docs/read-a-failure.md': {},
  'docs/from-vivado-quartus-or-questa.md': {
    files: async () => ({ 'iladata.csv': await serialCapture('Vivado ILA', '120 MHz') }),
  },
  'docs/your-own-part.md': {},
  'docs/on-the-bench.md': { long: true, files: benchCaptures },
  'docs/grade-a-sensor.md': { long: true, followedBy: 'test/long/grade-a-sensor.test.ts' },
  'docs/in-ci.md': { long: true },
  'docs/tutorial.md': { long: true, installs: true, files: tarball },
  'docs/troubleshooting.md': {},
};

export const readPage = (page: string) => readFileSync(packagePath(page), 'utf8');
