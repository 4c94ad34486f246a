import { expect, test } from 'vitest';
import { readCamera } from '../../src/plan/camera.js';
import { scratchFile } from '../support/scratch.js';

const read = (content: string | Uint8Array) => readCamera(scratchFile('c.json', content));
const withKeys = (keys: string) => `{"formatVersion": 1,\n${keys}}`;

test('a camera file is read as editors save it, with units as people type them', async () => {
  const text = withKeys(
    '"frontEnd": "AD9849", "clock": "27.5MHz", "exposure": "250 µs", "gain": "+6.5 db", "frameRate": "9 fps"',
  );
  const camera = { frontEnd: 'ad9849', clock: 27.5e6, exposure: 250e6, gain: 6.5, frameRate: 9, mode: 'single' };
  for (const bytes of [
    text,
    `\ufeff${text.replace('\n', '\r\n')}`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text, 'latin1'),
  ]) {
    expect(await read(bytes)).toMatchObject(camera);
  }
});

test.each([
  ['{}', 'formatVersion: give the number 1'],
  ['{"formatVersion": 2}', 'formatVersion: format 2 needs a newer ccdbench'],
  ['[]', 'give an object'],
  ['', 'is not JSON'],
  [withKeys('"gain": 6,'), /is not JSON: .* \(line 2, column 11\)/],
  [withKeys('"gain": 6, "window": {"top": 1}, "gain": 7'), "'gain' is given twice (line 2, column 34)"],
  [withKeys('"exposur": "1 ms"'), "there is no key 'exposur'. Did you mean 'exposure'?"],
  [withKeys('"window": {"hieght": 3}'), "window: there is no key 'hieght'. Did you mean 'height'?"],
  [withKeys('"exposure": 10'), "exposure: '10' is not a time"],
  [withKeys('"exposure": "1,5 ms"'), "exposure: '1,5 ms' is not a time"],
  [withKeys('"exposure": "0 ms"'), "exposure: '0 ms' is not above 0"],
  [withKeys('"gain": "2x"'), "gain: '2x' is not a value such as '12 dB'"],
  [withKeys(`"clock": "${'1'.repeat(65)}"`), 'clock: the text is too long'],
  [withKeys('"mode": "quad"'), 'mode: give "single" or "dual"'],
  [withKeys('"binning": {"rows": 1.5}'), 'binning.rows: give a whole number from 1 to 63'],
  [withKeys('"simulation": {"columns": 25}'), 'simulation.columns: give an even number'],
])('%s is refused', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
