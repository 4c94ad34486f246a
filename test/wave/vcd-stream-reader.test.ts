import { expect, test } from 'vitest';
import { collect, openContent, read, vcd } from './support.js';

const options = { reader: 'vcd-stream' } as const;

test('agrees with our reader past 2^32 and over many chunks', async () => {
  const steps = Array.from(
    { length: 8000 },
    (_, n) => `#${n * 1e7}\n${n & 1}!\nb${n.toString(2)} #1\nb${'zx1'[n % 3]} "`,
  );
  const text = vcd('a !, z " 4, d #1 64', `${steps.join('\n')}\n#90000000000`);
  const theirs = await collect((await openContent(text, options)).read());
  expect(theirs.changes.slice(-3)).toEqual([
    [7999e7, 0, 1],
    [7999e7, 2, 7999],
    [7999e7, 1, Number.POSITIVE_INFINITY],
  ]);
  expect(theirs).toEqual(await collect((await openContent(text)).read()));
});

test('a real does not corrupt the vector after it', async () => {
  const text = vcd('r ! 64, d " 4', '#0\nr10.5 !\nb1 "').replace('wire 64', 'real 64');
  expect(await read(text, options)).toEqual({ r: '0:10.5', d: '0:1' });
});

test.each([
  ['a $dumpall block, which it skips', '#0\nb0 !\n#1\n$dumpall\nb1 !\n$end', 'd at 1 ps'],
  ['weak levels, which it takes for z', '#0\nbHL !', 'd at 0 ps'],
  ['a command that it does not know', '#0\nb0 !\n$attrbegin x $end', 'what follows 0 ps'],
])('refuses %s', async (_, body, what) => {
  await expect(read(vcd('d ! 2', body), options)).rejects.toThrow(
    `in: vcd-stream cannot read ${what}: use the default`,
  );
});

test('refuses a cut-off file', async () => {
  await expect(read(vcd('d ! 2', '#0\nb0 !\n#1\nb1').trimEnd(), options)).rejects.toThrow('cut off');
});
