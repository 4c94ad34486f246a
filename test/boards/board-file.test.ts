import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { readBoardFile } from '../../src/boards/board-file.js';
import { BOARD_FILE } from '../../src/boards/board-schema.js';
import { boardVerilog } from '../../src/boards/board-verilog.js';
import { intentOf } from '../../src/boards/camera/intent.js';
import { cameraChips } from '../../src/boards/camera/setup.js';
import { BitTally } from '../../src/boards/data-bits.js';
import { draftBoard } from '../../src/boards/draft.js';
import { shoot } from '../../src/boards/shoot.js';
import { portsOfDesign } from '../../src/boards/top-ports.js';
import { wireBoard } from '../../src/boards/wiring.js';
import { checkCamera } from '../../src/plan/camera.js';
import { packagePath } from '../../src/support/package-root.js';
import { Random } from '../../src/support/random.js';
import { runCli } from '../support/cli.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

const example = (name: string) => packagePath('docs/examples/camtop', name);
const EXAMPLE = JSON.parse(readFileSync(example('camtop.board.json'), 'utf8'));
const ports = await portsOfDesign({ top: 'camtop', sources: [example('camtop.v')] });

async function changed({ nets = {}, video = {}, ...keys }) {
  const content = { ...EXAMPLE, camera: example('camera.json'), sources: [example('camtop.v')], ...keys };
  const text = JSON.stringify({
    ...content,
    nets: { ...EXAMPLE.nets, ...nets },
    video: { ...EXAMPLE.video, ...video },
  });
  return { ...(await readBoardFile(scratchFile('my.board.json', text))), ports };
}

/** Goes as far as a run does before it builds. */
const setUp = async (changes, shot = {}) =>
  shoot(await changed(changes), shot).setUp({ folder: scratchFolder(), parameters: {} });

async function wire(changes, morePorts = []) {
  const board = await changed(changes);
  const intent = intentOf(checkCamera({ formatVersion: 1, frontEnd: 'ad9806' }, ''), '', false);
  return wireBoard(board, [...ports, ...morePorts], cameraChips(board, intent, new Uint16Array()));
}

describe('the nets', () => {
  test('keep their ranges, tracking, jitter, setup and hold', async () => {
    const { nets, tracking, clocks } = await wire({
      clocks: { osc100: { rate: '100 MHz', jitter: '50 ps' } },
      tracking: [{ nets: ['sensor.h1', 'sensor.H2'], within: '0.5 ns' }],
      nets: { 'sensor.r': { from: '!xrg_n', delay: { rise: '4 ns..6 ns', fall: '9 ns' } } },
    });
    const net = (name) => nets.find(({ to }) => to === name);
    expect(net('sensor.r')).toMatchObject({ rise: { minPs: 4000, maxPs: 6000 }, fall: { minPs: 9000, maxPs: 9000 } });
    expect(net('sensor.v2')).toMatchObject({ sources: ['xv2_n', 'xsg_n'], width: 2, sameAs: undefined });
    expect(net('sensor.h1br')).toMatchObject({ sameAs: 'sensor.h2', rise: { maxPs: 0 } });
    expect(net('afe_d')).toMatchObject({ sources: ['afe.d'], sameAs: undefined, setupPs: 2000, holdPs: 1000 });
    expect(net('afe.ccdin')).toMatchObject({ sameAs: 'sensor.vout_l' });
    expect(tracking).toEqual([{ nets: ['sensor.h1', 'sensor.h2'], withinPs: 500 }]);
    expect(clocks).toEqual([{ port: 'osc100', hz: 100e6, jitterPs: 50 }]);
  });

  test("follow a port's own numbering", async () => {
    const bus = (name, range) => ({ name, direction: 'output', width: 8, range });
    const wiring = await wire({ nets: { 'afe.shp': 'up[1]', 'afe.shd': 'high[9]' } }, [
      bus('up', [0, 7]),
      bus('high', [15, 8]),
    ]);
    const bits = boardVerilog(wiring).drivenBits.map(({ terminal, bit }) => `${terminal.name} ${bit}`);
    expect(bits).toEqual(expect.arrayContaining(['up 6', 'high 1']));
  });
});

test.each([
  [{ nets: { 'sensor.h1': '!xh1n' } }, "nets.sensor.h1: no signal is named 'xh1n'. Did you mean 'xh1_n'?"],
  [{ nets: { 'afe.shp': 'shp' } }, "nets.afe.shp: no signal is named 'shp'"],
  [{ nets: { 'afe.sclck': 'afe_sclk' } }, "nets.afe.sclck: no input has that name. Did you mean 'afe.sck'?"],
  [{ nets: { 'afe.sclk': 'afe_sclk' } }, 'nets.afe.sclk: afe.sck is driven by nets.afe.sck already'],
  [{ nets: { 'afe.shd': undefined } }, /nets.afe.shd: it is missing.*Did you mean 'afe_shd'/],
  [{ nets: { afe_d: undefined } }, /nets.afe_d: it is missing.*Did you mean 'afe.d'/],
  [{ nets: { afe_d: '0' } }, 'nets: no input of the top has afe.d as its source'],
  [{ nets: { xh1_n: 'sensor.h1' } }, 'nets.xh1_n: it is an output'],
  [{ nets: { 'sensor.v2': '!xv2_n' } }, 'nets.sensor.v2: it has 2 bits, and !xv2_n has 1: for three levels'],
  [{ nets: { 'sensor.h2': 'sensor.h1br' } }, 'it is its own source'],
  [{ nets: { 'sensor.fd': 'z' } }, "nets.sensor.fd: 'z' cannot drive a pin"],
  [{ nets: { 'sensor.fd': '?' } }, 'nets.sensor.fd: give a source in place of the "?"'],
  [{ nets: { 'sensor.r': { from: '!xrg_n', delay: '6 ns..4 ns' } } }, /nets.sensor.r.*delay: .*runs backwards/],
  [{ nets: { 'sensor.r': { from: '!xrg_n', delay: 4 } } }, /nets.sensor.r.*delay: '4' is not a time/],
  [{ nets: { 'sensor.r': { from: '!xrg_n', delay: '1 ms' } } }, 'over the limit of 10 us'],
  [{ nets: { 'sensor.r': { from: '!xrg_n', dealy: '4 ns' } } }, /nets.sensor.r: .*Did you mean 'delay'/],
  [{ nets: { 'sensor.r': { from: '!xrg_n', setup: '1 ns' } } }, 'setup and hold are for an input of the top'],
  [{ clocks: { osc10: '100 MHz' } }, "clocks.osc10: camtop has no input 'osc10'. Did you mean 'osc100'?"],
  [{ clocks: { osc100: 'fast' } }, /clocks.osc100: 'fast' is not a frequency/],
  [{ reset: '!nrest' }, "reset: camtop has no input 'nrest'. Did you mean 'nreset'?"],
  [{ tracking: [{ nets: ['sensor.h1', 'sensor.h3'] }] }, "tracking.0.nets: there is no net 'sensor.h3'"],
  [{ video: { lineValid: undefined } }, 'video.lineValid: it is missing, and frameValid needs it'],
  [{ video: { data: 'pixx' } }, "video.data: no signal is named 'pixx'. Did you mean 'pix'?"],
  [{ video: { backPressure: true } }, 'video.ready: it is missing'],
  [{ frontEnd: 'ad9807' }, "frontEnd: there is no 'ad9807' for the kai2020. Did you mean 'ad9806'?"],
  [{ formatVersion: 2 }, 'formatVersion: format 2 needs a newer ccdbench'],
  [{ source: [] }, "there is no key 'source'. Did you mean 'sources'?"],
])('%j is refused', async (changes, message) => {
  await expect(setUp(changes)).rejects.toThrow(message);
});

test("the generator's limits do not apply to the camera, and the front end's do", async () => {
  const withCamera = (keys) =>
    setUp(
      {},
      {
        camera: scratchFile(
          'c.json',
          JSON.stringify({ formatVersion: 1, simulation: { columns: 20, rows: 2 }, ...keys }),
        ),
      },
    );
  await expect(withCamera({ clocksPerPixel: 25, clock: '10 MHz', binning: { columns: 5 } })).resolves.toHaveProperty(
    'top',
  );
  await expect(withCamera({ gain: '60 dB' })).rejects.toThrow('ad9806.gain');
  await expect(withCamera({ trigger: true })).rejects.toThrow('trigger: it is missing, and the camera is triggered');
});

test('the format can be written as a JSON Schema', () => {
  expect(z.toJSONSchema(BOARD_FILE, { io: 'input' }).required).toEqual([
    'formatVersion',
    'sensor',
    'frontEnd',
    'top',
    'clocks',
    'nets',
    'video',
  ]);
});

describe('a draft', () => {
  test("has the example's nets, from the names of its ports", async () => {
    const cwd = scratchFolder({ 'camtop.v': readFileSync(example('camtop.v')) });
    expect((await runCli(['init', '--board', 'camtop'], { cwd })).exitCode).toBe(0);
    const { nets, ...rest } = JSON.parse(readFileSync(join(cwd, 'camtop.board.json'), 'utf8'));
    expect(nets).toEqual(Object.fromEntries(Object.entries(EXAMPLE.nets).map(([key, net]) => [key, net.from ?? net])));
    expect(rest).toEqual({ ...EXAMPLE, nets: undefined, parameters: undefined });
    expect((await runCli(['init', '--board', 'camtop.v'], { cwd })).stderr).toContain('exists already');
  });

  test('leaves open what the names do not tell', () => {
    const port = (direction, width) => (name) => ({ name, direction, width });
    const inputs = ['sys_clk_p', 'sys_clk_n', 'aresetn', 'uart_rx', 'm_axis_tready'].map(port('input', 1));
    const outputs = ['ccd_v1_o', 'ccd_v2_o', 'spi_cs_n', 'm_axis_tvalid', 'm_axis_tuser', 'm_axis_tlast'].map(
      port('output', 1),
    );
    const draft = draftBoard({ top: 'top' }, [
      ...inputs,
      ...outputs,
      port('input', 14)('adc'),
      port('output', 16)('m_axis_tdata'),
    ]);
    expect(draft).toMatchObject({
      frontEnd: 'ad9849',
      clocks: { sys_clk_p: '? MHz' },
      reset: '!aresetn',
      nets: {
        'sensor.v2': 'levels(ccd_v2_o, ?)',
        'sensor.h1': 'afe.h1',
        'afe.sl': 'spi_cs_n',
        sys_clk_n: '!sys_clk_p',
        uart_rx: '?',
        adc: "{2'b0, afe.d}",
      },
      video: { data: 'm_axis_tdata', user: 'm_axis_tuser', ready: 'm_axis_tready' },
    });
  });
});

const bit = (code, place) => (code >> place) & 1;

test.each([
  ['bit 3 is stuck at 0', (code) => code & ~8],
  ['bits 0, 9 are stuck at 1', (code) => code | 0x201],
  ['bit 5 is inverted', (code) => code ^ 32],
  ['bits 2 and 7 are swapped', (code) => (bit(code, 2) === bit(code, 7) ? code : code ^ 0x84)],
  [
    'bits 0 to 9 are in reverse order',
    (code) => Number.parseInt([...code.toString(2).padStart(10, '0')].reverse().join(''), 2),
  ],
  ['the bits are shifted up by 2; bits 0, 1 are stuck at 0', (code) => code << 2],
  ['bit 4 carries bit 5', (code) => (code & ~16) | (bit(code, 5) << 4)],
  ['only bit 6 is wrong, in 1 pixel', (code, index) => (index === 50 ? code ^ 64 : code)],
  ['the pixels were right, and then the last 100 all stayed at 7', (code, index) => (index < 100 ? code : 7)],
  [undefined, (code) => Math.round(code * 0.9)],
  [undefined, (code) => code],
])('wrong data is described as: %s', (message, spoil) => {
  const [tally, random] = [new BitTally(), new Random(1)];
  for (let index = 0; index < 200; index++) {
    const code = random.int(0, 1023);
    tally.add(spoil(code, index), code);
  }
  expect(tally.describe()).toBe(message);
});
