import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/wave/limits.js';
import { openWaveform } from '../../src/wave/open.js';
import { scratchFolder } from '../support/scratch.js';
import { collect, openContent, read, traces, vcd } from './support.js';

const head = (text: string, timescale = '1ps') => `$timescale ${timescale} $end ${text} $enddefinitions $end\n`;
const A = '$var wire 1 ! a $end';
const D = '$var wire 4 " d [3:0] $end';

// biome-ignore format: a table
const QUIRKS: [string, string, Record<string, string>][] = [
  ['CRLF', `${head(`${A} ${D}`)}#0\n0!\nb11 "\n#5\n1!\nb0 "\n`.replaceAll('\n', '\r\n'), { a: '0:0 5:1', 'd[3:0]': '0:3 5:0' }],
  ['changes on the time line', `${head(`${A} ${D}`)}#0 0! b1 " #5 1!\tb10\t"\n`, { a: '0:0 5:1', 'd[3:0]': '0:1 5:2' }],
  ['an id on the next line', `${head(D)}#0\nb1\n"\n#1\nb11   "\n`, { 'd[3:0]': '0:1 1:3' }],
  ['no $enddefinitions', `$timescale 1ns $end ${A}\n$dumpvars\n$end\n#0\n0!\n#3\n1!\n`, { a: '0:0 3000:1' }],
  ['fractional times', `${head(A, '1 ns')}#0\n0!\n#3.0\n1!\n#4.5\n0!\n`, { a: '0:0 3000:1 4500:0' }],
  ['times above 2^32', `${head(A)}#0\n0!\n#9007199254740991\n1!\n`, { a: '0:0 9007199254740991:1' }],
  ['femtoseconds', `${head(A, '1 fs')}#0\n0!\n#1500\n1!\n#20000000000000000\n0!\n`, { a: '0:0 1.5:1 20000000000000:0' }],
  ['seconds', `${head(A, '1s')}#0\n0!\n#100000\n1!\n`, { a: '0:0 100000000000000000:1' }],
  ['an odd timescale', `${head(A, '\n6666 ps\n')}#0\n0!\n#2\n1!\n`, { a: '0:0 13332:1' }],
  ['values before the first time', `${head(A)}$dumpvars\n1!\n$end\n#7\n0!\n`, { a: '0:1 7:0' }],
  ['a $dumpvars that is never closed', `${head(A)}#0\n$dumpvars\n1!\n#7\n0!\n`, { a: '0:1 7:0' }],
  ['commands in the body', `${head(A)}#0\n0!\n$comment 1! #9 $end\n#1\n$dumpoff x! $end\n#2\n$dumpon 1! $end\n#3\n$dumpall 1! $end\n`, { a: '0:0 1:X 2:1 3:1' }],
  ['attributes', `${head(`$attrbegin misc 02 STD_LOGIC 1028 $end ${A} $attrend $end`)}#0\n1!\n`, { a: '0:1' }],
  ['ids like commands and times', vcd('a $, b #1, c $end 2, e 0', '#0\n0$\n1#1\nb10 $end\n10\n#1\nb1 $\nb0 #1\nb11 $end\n00'), { a: '0:0 1:1', b: '0:1 1:0', c: '0:2 1:3', e: '0:1 1:0' }],
  ['long ids', vcd('a aaa, b aaaaaa, c aaaaaaa, e aaaaaaaaab', '#0\n0aaa\n#1\n1aaa\n0aaaaaa\n1aaaaaaa\n0aaaaaaaaab'), { a: '0:0 1:1', b: '1:0', c: '1:1', e: '1:0' }],
  ['several names on one id', vcd('t {, a !, u {, b !, }, }', '#0\n1!'), { 't.a': '0:1', 't.u.b': '0:1' }],
  ['unnamed and reopened scopes', `${head(`$scope module $end $scope module t $end ${A} $upscope $end $scope module t $end ${D} $upscope $end $upscope $end`)}#0\n1!\n`, { '.t.a': '0:1', '.t.d[3:0]': '' }],
  ['glued, ascending and single ranges', vcd('a[1:4] ! 4, b[2] ", m[7] # 8', '#0\nb1000 !'), { 'a[1:4]': '0:8', 'b[2]': '', 'm[7]': '' }],
  ['short vectors', `${head(D)}#0\nb1 "\n#1\nbx "\n#2\nbZ "\n#3\nbx1 "\n#4\nb1z "\n#5\nbz0 "\n`, { 'd[3:0]': '0:1 1:X 2:Z 3:xxx1 4:001z 5:zzz0' }],
  ["VHDL's states", `${head(`${A} ${D}`)}#0\nU!\nbHL1- "\n#1\nH!\nbWWWW "\n`, { a: '0:u 1:h', 'd[3:0]': '0:hl1- 1:wwww' }],
  ['wide vectors', vcd('w ! 64', `#0\nb101 !\n#1\nb${'1'.repeat(53)} !\n#2\nb${'1'.repeat(54)} !`), { w: `0:5 1:9007199254740991 2:${'1'.repeat(54).padStart(64, '0')}` }],
  ['reals', `${head(`$var real 1 ! r $end ${D}`)}#0\nr-2.5e-3 !\nb1 "\n#1\nrNaN !\n`, { r: '0:-0.0025 1:rNaN', 'd[3:0]': '0:1' }],
  ['strings', `${head('$var string 0 ! s $end $var real 1 " state $end')}#0\nsgrün/0 !\nsIDLE "\n#1\ns !\n`, { s: '0:grün/0 1:', state: '0:sIDLE' }],
  ['events', `${head('$var event 1 ! e $end')}#0\n1!\n#4\n1!\n`, { e: '0:1 4:1' }],
  ['zero width', `${head('$var wire 0 ! none $end')}#0\nb !\n#1\nb0 !\n`, { none: '0:0 1:0' }],
  ["sigrok-cli's analog lines", `A0: -10.0000 V DC\n$version libsigrok 0.5.2 $end\n${head(A)}#0 1!\nA1: 0.0 mV DC\n#5 0!\n`, { a: '0:1 5:0' }],
  ['a last change that is certainly whole', `${head(A)}#0\n0!\n#5\n1!`, { a: '0:0 5:1' }],
];

describe('a VCD as tools write it', () => {
  test.each(QUIRKS)('%s', async (_, text, expected) => {
    expect(await read(text)).toEqual(expected);
    expect(await traces(await openContent(text, {}, [1]))).toEqual(expected);
  });

  test('weak levels count as 0 and 1, and other states as unknown', async () => {
    const { changes } = await collect((await openContent(`${head(D)}#0\nbHLLH "\nb100U "\n`)).read());
    expect(changes.map((change) => change[2])).toEqual([9, Number.POSITIVE_INFINITY]);
  });

  test('only the channels asked for are read, up to the last time', async () => {
    const waveform = await openContent(vcd('a !, b "', '#0\n0!\nx"\n#5\n1!\n1"\n#9'));
    expect(await collect(waveform.read(new Set([0])))).toEqual({
      changes: [
        [0, 0, 0],
        [5, 0, 1],
      ],
      endPs: 9,
    });
  });
});

describe('time base and resolution', () => {
  const body = '#0\n0!\n#3\n1!\n';
  const untimed = `${A} $enddefinitions $end\n${body}`;
  const ila = vcd('a !, _TRIGGER ", _WINDOW #', body);

  test.each([untimed, ila])('a file that counts samples asks for the rate', async (text) => {
    await expect(read(text)).rejects.toThrow(/^in: has no time base .* --rate/);
    expect((await read(text, { rate: '24 MHz' })).a).toBe('0:0 125000:1');
  });

  test.each([
    ['a simulator', '$version Icarus Verilog $end', undefined, 0],
    ['--rate', '', '100 MHz', 10_000],
    ['sigrok', '$comment Acquisition with 1/8 channels at 8 MHz $end', undefined, 125_000],
    ['sigrok, rounded to the timescale', '$comment Acquisition with 1/8 channels at 16 MHz $end', undefined, 63_500],
    ["an analyser's grid", '$version Saleae Logic $end', undefined, 20_000],
  ])('%s', async (_, remark, rate, resolutionPs) => {
    const waveform = await openContent(`${remark} ${head(A, '1ns')}#0\n0!\n#60\n1!\n#100\n0!\n`, { rate });
    expect(waveform.resolutionPs).toBe(resolutionPs);
  });
});

// biome-ignore format: a table
const REFUSALS: [string, string, RegExp][] = [
  ['nothing', '', /^in: is empty$/],
  ['white space', ' \r\n', /^in: is empty$/],
  ['a cut header', '$timescale 1ps $end\n$var wire 1', /^in:2: the file is cut off inside its header/],
  ['only a header', head(A), /cut off or empty: no value follows/],
  ['a cut $dumpvars', `${head(A)}#0\n$dumpvars\n0!\n`, /cut off inside \$dumpvars/],
  ['a cut $comment', `${head(A)}#0\n0!\n$comment so\n`, /cut off inside \$comment/],
  ['a cut vector', `${head(D)}#0\nb1 "\n#1\nb10`, /cut off inside 'b10'/],
  ['a vector without its id', `${head(D)}#0\nb1 "\n#1\nb10 \n`, /cut off inside 'b10'/],
  ['a cut time', `${head(A)}#100\n0!\n#20`, /cut off inside '#20'/],
  ['a last id that may be the start of another', vcd('a !, b !!', '#0\n0!').trimEnd(), /cut off: its last line, '0!'/],
  ["Verilator's, without its last line end", `$version Generated by VerilatedVcd $end ${head(A)}#0\n0!\n#5`, /cut off/],
  ['zero bytes after a crash', `${head(A)}#0\n0!\n#1\n1!\0\0\0\0\n`, /^in:5: .*zero bytes/],
  ['time going back', `${head(A)}#5\n0!\n#4\n`, /^in:4: time goes back from 5 ps to 4 ps/],
  ['an undeclared id', `${head(A)}#0\n0!\n#1\n1?\n`, /^in:5: no \$var declares the id '\?'/],
  ['too many digits', `${head(D)}#0\nb0 "\nb10000 "\n`, /^in:4: 'b10000' is not a value for the 4 bits of d/],
  ['a bad digit', `${head(D)}#0\nb12 "\n`, /'b12' is not a value/],
  ['a bad real', `${head('$var real 64 ! r $end')}#0\nr1,5 !\n`, /'r1,5' is not a value/],
  ['stray text', `${head(A)}#0\n0!\nERROR: stop\n`, /^in:4: expected a time or a value, but found 'ERROR:'/],
  ['two files in one', `${head(A)}#0\n0!\n${head(A)}`, /'\$timescale' does not belong among the changes/],
  ['a bad timescale', head(A, '1 parsec'), /'1parsec' is not a timescale/],
  ['a $var without $end', head(`$var wire 1 ! a ${D}`), /'\$var' has no \$end/],
  ['one id with two widths', vcd('a !, b ! 2', ''), /declared with 1 bits and with 2/],
  ['no signals', head(''), /declares no signals/],
  ['an inexact time', `${head(A)}#0\n0!\n#9007199254740993\n`, /too large to keep exactly/],
  ['a long token in the header', `$comment ${'a'.repeat(3 * LIMITS.tokenBytes)}`, /over the limit of 1048576 bytes/],
  ['a long token in the body', `${head(A)}#0\nb${'1'.repeat(2 * LIMITS.tokenBytes)}`, /over the limit of 1048576 bytes/],
  ['deep scopes', '$scope module a $end\n'.repeat(300), /^in:257: scopes are nested deeper than the limit of 256/],
  ['a wide signal', vcd('a ! 65537', ''), /wider than the limit of 65536 bits/],
];

test.each(REFUSALS)('refuses %s', async (_, text, message) => {
  await expect(read(text)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
});

test('refuses more signals than the limit', async () => {
  await expect(read('$var w 1 ! a $end\n'.repeat(LIMITS.signals + 1))).rejects.toThrow(/^in:1000001: more signals/);
});

test('names a missing file and a folder', async () => {
  const folder = scratchFolder();
  await expect(openWaveform(join(folder, 'a.vcd'))).rejects.toThrow(/a\.vcd: cannot read: no such file/);
  await expect(openWaveform(folder)).rejects.toThrow(/it is a folder/);
});

test('follows a file that appears late and grows', async () => {
  const path = join(scratchFolder(), 'live.vcd');
  const writer = (async () => {
    await sleep(15);
    writeFileSync(path, `$comment ${'-'.repeat(2000)} $end ${head(A)}#0\n0!\n#1`);
    await sleep(30);
    appendFileSync(path, '2\n1!\n');
  })();
  expect(await traces(await openWaveform(path, { follow: writer }))).toEqual({ a: '0:0 12:1' });
});
