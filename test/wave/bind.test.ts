import { describe, expect, test } from 'vitest';
import { bindPins, type PinGroup } from '../../src/wave/bind.js';
import { collect, openContent, show, vcd } from './support.js';

/** `sck d:4 ?shp`: a colon gives a width, and a question mark makes a probe. */
const pinsOf = (text: string) =>
  text.split(' ').map((item) => {
    const [name, width = 1] = item.replace('?', '').split(':');
    return { name, width: Number(width), internal: item[0] === '?' };
  });

async function bind(content: string, pins: string, group: Partial<PinGroup> = {}, sizes?: number[]) {
  return bindPins(await openContent(content, { rate: '1000 GHz' }, sizes), [{ pins: pinsOf(pins), ...group }]);
}
const sources = async (declarations: string, pins: string, group?: Partial<PinGroup>) =>
  (await bind(vcd(declarations, ''), pins, group)).sources;

async function pinTraces(content: string, pins: string, map: string[] = [], sizes?: number[]) {
  const binding = await bind(content, pins, { map }, sizes);
  const { changes } = await collect(binding.read());
  expect(changes.map(([time]) => time)).toEqual(changes.map(([time]) => time).sort((a, b) => a - b));
  return binding.sources.map((_, pin) =>
    changes
      .filter((change) => change[1] === pin)
      .map(show)
      .join(' '),
  );
}

describe('by name', () => {
  test.each([
    ['SCK', 'SCK'],
    ['CH1 SCK', 'CH1 SCK'],
    ['SCK (D2)', 'SCK (D2)'],
    ['top/u0/sck', 'top/u0/sck'],
    ['top/sck_OBUF', 'top/sck_OBUF'],
    ['afe:u0|sck', 'afe:u0|sck'],
    ['sck[0:0]', 'sck[0]'],
  ])('finds %s', async (title, source) => {
    expect((await bind(`other,${title}\n0,0\n`, 'sck sl')).sources).toEqual([source, undefined]);
  });

  test('takes an alias only where the name is absent', async () => {
    const pins = [{ name: 'sdi', width: 1, aliases: ['mosi'] }];
    expect(await sources('MOSI !', '', { pins })).toEqual(['MOSI']);
    expect(await sources('MOSI !, sdi "', '', { pins })).toEqual(['sdi']);
  });

  test.each(['d[0],d[2],d[1]', 'D0,D2,D1', 'd_0,d_2,d_1', 'd<0>,d<2>,d<1>', 'd[4],d[6],d[5]'])(
    'joins %s',
    async (titles) => {
      expect(await pinTraces(`${titles}\n1,0,0\n0,1,1\n`, 'd:3')).toEqual(['0:1 1:6']);
    },
  );

  test('takes a bus rather than the bits listed beside it, and joins parts of a bus', async () => {
    expect(await sources('d[1:0] ! 2, d[1] ", d[0] #', 'd:2')).toEqual(['d[1:0]']);
    expect(await sources('d[1:0] ! 2, d[3:2] " 2', 'd:4')).toEqual(['{d[3:2], d[1:0]}']);
  });

  test("does not take an analyser's channel numbers for a bus", async () => {
    expect(await sources('D0 !, D1 "', 'sck d:2', { map: ['sck=D0'] })).toEqual(['D0', undefined]);
    expect(await sources('sck !, D1 ", D2 #', 'sck d:12')).toEqual(['sck', undefined]);
    expect(await sources('D0 !, D1 ", sck #', 'sck d:12')).toEqual(['sck', undefined]);
    expect((await bind('SL (D1),SCK (D0)\n0,0\n', 'sck d:2')).sources).toEqual(['SCK (D0)', undefined]);
    expect(await sources('h1 !, h2 "', 'h1 h')).toEqual(['h1', undefined]);
  });

  test.each([
    ['d[9:0] ! 10', 'd:12', /pin d has 12 bits, but d\[9:0\] has 10\. .* --map d=none/],
    ['sl $, D0 !, D1 ", D2 #', 'd:12', /pin d has 12 bits, but \{D2, D1, D0\} has 3/],
    ['D0 !, D1 ", D3 #', 'd:3', /D0, D1, D3 do not make up the 3 bits of d/],
    ['d[0] !, d[2] "', 'd:2', /pin d could be d\[0\], d\[2\]/],
    ['a/sck !, b/sck "', 'sck', /pin sck could be a\/sck, b\/sck/],
    ['x !, y "', 'sck sl', /no signal is named after a pin \(sck, sl\).* The file has x, y/],
  ])('refuses %s for %s', async (declarations, pins, message) => {
    await expect(sources(declarations, pins)).rejects.toThrow(message);
  });
});

describe('the scope', () => {
  const two = 'tb {, a {, sck !, sl ", }, b {, sck #, sl $, }, }';

  test('is the one with most pins, and no pin comes from another', async () => {
    expect(await sources('tb {, hd !, u {, sck ", sl #, }, }', 'sck sl hd')).toEqual([
      'tb.u.sck',
      'tb.u.sl',
      undefined,
    ]);
  });

  test('is the outermost among equals', async () => {
    expect(await sources('tb {, u {, sck ", }, sck !, }', 'sck')).toEqual(['tb.sck']);
  });

  test('is our model, whose probes are then bound', async () => {
    const dump = 'TOP {, cli !, rg ", chip {, cli !, rg ", shp #, shd $, }, }';
    expect(await sources(dump, 'cli rg ?shp ?shd')).toEqual(
      ['cli', 'rg', 'shp', 'shd'].map((pin) => `TOP.chip.${pin}`),
    );
  });

  test("does not give a user's net to a probe", async () => {
    expect(await sources('cli !, rg ", shp #', 'cli rg ?shp ?shd')).toEqual(['cli', 'rg', undefined, undefined]);
    expect(await sources('cli !, shp #', 'cli rg ?shp')).toEqual(['cli', undefined, undefined]);
  });

  test('is asked for when two differ', async () => {
    await expect(sources(two, 'sck sl')).rejects.toThrow('choose one of tb.a, tb.b with --scope');
    expect(await sources(two, 'sck', { scope: 'B' })).toEqual(['tb.b.sck']);
    expect(await sources(two, 'sck', { map: ['sck=a.sck'] })).toEqual(['tb.a.sck']);
    await expect(sources(two, 'sck', { scope: 'tb.c' })).rejects.toThrow('Its scopes are tb.a, tb.b');
  });

  test('may lie inside the names', async () => {
    expect(await sources('top/a/sck !, top/b/sck "', 'sck', { scope: 'top/b' })).toEqual(['top/b/sck']);
  });

  test('of each group is its own, and one net feeds pins of both', async () => {
    const waveform = await openContent(vcd('a {, h1 !, }, b {, r ", h1 !, }', '#0\n1!\n0"'));
    const binding = bindPins(waveform, [
      { pins: pinsOf('h1 rg'), scope: 'a' },
      { pins: pinsOf('r h1'), scope: 'b' },
    ]);
    expect((await collect(binding.read())).changes).toEqual([
      [0, 0, 1],
      [0, 3, 1],
      [0, 2, 0],
    ]);
  });
});

describe('--map', () => {
  const text = vcd(
    'a !, b ", w[7:4] # 4, up[0:3] $ 4',
    '#0\n0!\n0"\nb0110 #\nb1000 $\n#1\n1!\nbx1z0 #\n#2\n0!\n1"\n#3\nz!\nz"\nbz #\n#4\nx"',
  );

  test.each([
    ['p', 'A', '0:0 1:1 2:0 3:Z'],
    ['p', '!a', '0:1 1:0 2:1 3:Z'],
    ['p:4', '~w', '0:9 1:X 3:Z'],
    ['p', 'w[6]', '0:1 3:Z'],
    ['p', 'w[5]', '0:1 1:Z'],
    ['p:2', 'w[5:4]', '0:2 1:X 3:Z'],
    ['p:2', 'w[4:5]', '0:1 1:X 3:Z'],
    ['p', 'up[0]', '0:1'],
    ['p:2', '{a, b}', '0:0 1:2 2:1 3:Z 4:X'],
    ['p:3', "b,!a,1'b1", '0:3 1:1 2:7 3:X'],
    ['p:2', 'levels(a, b)', '0:0 1:1 2:2 3:Z 4:X'],
    ['p', '1', '0:1'],
    ['p:32', '-1', '0:4294967295'],
    ['p:8', "'hA5", '0:165'],
    ['p', 'z', '0:Z'],
    ['p', 'none', ''],
  ])('%s=%s', async (pin, source, expected) => {
    for (const sizes of [[1 << 20], [1]]) {
      const padded = `$comment ${'-'.repeat(1100)} $end ${text}`;
      expect((await pinTraces(padded, `${pin} b`, [`p=${source}`], sizes))[0]).toBe(expected);
    }
  });

  test('takes a run of channels, and several pins in one argument', async () => {
    const csv = 'D0,D1,D2,CS#\n1,0,0,1\n';
    expect(await pinTraces(csv, 'p:3 q:2 sl', ['p=D0..D2,q=D[1:0]', 'SL=CS#'])).toEqual(['0:4', '0:1', '0:1']);
  });

  test('reads a number as a channel where channels are numbered', async () => {
    const numbered = vcd('0 !, 1 "', '#0\n1!\n0"');
    expect(await pinTraces(numbered, 'p q r', ['p=0', 'q=1', "r='b1"])).toEqual(['0:1', '0:0', '0:1']);
    await expect(sources('1 "', 'p', { map: ['p=0'] })).rejects.toThrow("no signal is named '0'. For a constant");
  });

  test('turns volts into microvolts only when told to', async () => {
    const csv = 'Time [ps],ccdin\n0,0.25\n1,-0.000001\n';
    await expect(bind(csv, 'ccdin:32')).rejects.toThrow("--map 'ccdin=volts(ccdin)'");
    expect(await pinTraces(csv, 'ccdin:32', ['ccdin=volts(ccdin)'])).toEqual(['0:250000 1:4294967295']);
  });

  test.each([
    ['p', /expected pin=signal/],
    ['pp=a', /no pin is named 'pp'\. Did you mean 'p'\?/],
    ['p=a,p=b', /p is mapped twice/],
    ['p=upp', /no signal is named 'upp'\. Did you mean 'up'\? The file has a, b, w\[7:4\]/],
    ['p=w', /pin p has 1 bit, but w\[7:4\] has 4/],
    ['p=w[3]', /w\[7:4\] has no bit 3/],
    ['p=2', /2 does not fit in 1 bits/],
    ['p=levels(a)', /takes two one-bit signals/],
    [`p=${'!'.repeat(5000)}a`, /over the limit of 4096 characters/],
    [`p=${'{'.repeat(2000)}a${'}'.repeat(2000)}`, /nested deeper than the limit/],
  ])('refuses case %#', async (map, message) => {
    await expect(bind(text, 'p', { map: [map] })).rejects.toThrow(message);
  });
});
