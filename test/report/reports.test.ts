import { execaSync } from 'execa';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Model } from '../../src/check/model.js';
import { testChart } from '../../src/image/test-chart.js';
import { htmlReport } from '../../src/report/html.js';
import { junitReport } from '../../src/report/junit.js';
import { toResult, toRun } from '../../src/report/result.js';
import { textReport } from '../../src/report/text.js';
import { applyWaivers } from '../../src/verify/waivers.js';
import { Sketch } from '../support/sketch.js';

const HOSTILE = '</td><script>document.title="hit"</script>"\'&\u001b[2J]]>';

/** A buffer whose clock must stay high for 400 ps. Each short pulse counts `weight` times. */
const buffer = (weight = 1): Model<'clk' | 'q'> => ({
  name: 'buffer',
  clock: 'clk',
  pins: { clk: { direction: 'input' }, q: { direction: 'output' } },
  assumptions: { noDelay: { evidence: 'assumed', description: 'The output follows at once' } },
  attach(bench) {
    const { clk, q } = bench.pins;
    const high = bench.rule({ symbol: 'tHI', description: 'High time', source: 'Table 1', min: 400, needs: [clk] });
    bench.relyOn('noDelay');
    bench.onStart(() => bench.wrote(2, 27, [{ name: 'gain', value: 91, meaning: '2.0 dB' }]));
    clk.onChange(() => q.expect(clk.value));
    clk.onRise(() => bench.locate(0, 3, bench.now / 1000));
    clk.onFall(() => {
      for (let time = 0; time < weight; time++) high.measure(bench.now - clk.roseAt);
    });
  },
});

function runOf({ highPs = 500, glitch = false, weight = 1, scenario = 'a.vcd' } = {}) {
  const sketch = new Sketch({ clk: 0, q: 0 }).clock('clk', 1000, 10, 1000, highPs).clock('q', 1000, 10, 1000, highPs);
  if (glitch) sketch.pulse('q', 5700, 1);
  const identity = { target: 'buffer', scenario, seed: null, vcd: scenario, repeat: `ccdbench check ${scenario}` };
  return toRun(identity, sketch.judge(buffer(weight)));
}

describe('text', () => {
  const textOf = (run) => textReport(toResult([run]), { detailed: true });

  test('a pass shows its margins, writes and assumptions', () => {
    const text = textOf(runOf());
    expect(text).toMatch(/buffer\.tHI +>= 400 ps +500 ps +\+100 ps +pass/);
    expect(text).toContain('gain = 91 (2.0 dB)');
    expect(text).toContain('buffer: The output follows at once');
    expect(text).toMatch(/PASS {2}1 run, 9 cycles compared, 0 mismatches, 0 violations$/);
  });

  test('a mismatch shows pin, time, place, both values and both waveforms', () => {
    const lines = textOf(runOf({ glitch: true })).split('\n');
    const first = lines.indexOf('FAIL pin q  expected 0, but it was 1');
    const [when, , expected, actual, marker] = lines.slice(first + 1);
    expect(when.trim()).toBe('at 5.7 ns (frame 0, line 3, pixel 5)');
    const column = marker.indexOf('^');
    expect([expected[column], actual[column]]).toEqual(['_', '/']);
    expect(lines).toContain('     Repeat: ccdbench check a.vcd');
  });

  test('a waiver turns the verdict and stays in sight', () => {
    const text = textOf(applyWaivers(runOf({ highPs: 300 }), [{ name: 'buffer.tHI', reason: 'slow part' }]));
    expect(text).toContain('WAIVED buffer.tHI, 10 failures: slow part');
    expect(text).toMatch(/PASS .* 1 waived/);
  });

  test('a warning that many runs give is shown once, with its run', () => {
    const { violations, ...run } = runOf({ highPs: 300 });
    const warned = ['a', 'b'].map((scenario) => ({ ...run, scenario, violations: [], warnings: violations }));
    const text = textReport(toResult(warned), { detailed: false });
    expect(text.match(/WARN.*\n.*/g)).toEqual([expect.stringMatching(/buffer\.tHI.*\n +buffer a: first at 1\.3 ns/)]);
  });

  test('a waiver excuses nothing else', () => {
    const run = applyWaivers(runOf({ highPs: 300, glitch: true }), [{ name: 'buffer.tHI', reason: 'slow part' }]);
    expect(run.verdict).toBe('fail');
  });

  test("a file's name cannot steer the terminal", () => {
    expect(textOf(runOf({ scenario: HOSTILE }))).not.toContain('\u001b');
  });
});

describe('in Chromium', () => {
  let browser;
  beforeAll(async () => {
    const executablePath = process.env.CHROMIUM ?? execaSync('which', ['chromium']).stdout;
    browser = await chromium.launch({ executablePath, args: ['--disable-background-networking', '--disable-quic'] });
  });
  afterAll(() => browser?.close());

  async function open(html) {
    const page = await browser.newPage();
    const requests: string[] = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.setContent(html);
    return { page, requests };
  }

  test('the page shows the verdict, failures, rules, writes, assumptions and frame, and fetches nothing', async () => {
    const { page, requests } = await open(
      htmlReport(toResult([runOf({ highPs: 300, glitch: true })]), testChart(1600, 1200)),
    );
    expect(await page.innerText('h1')).toBe('FAIL: buffer');
    expect(await page.locator('h2').allInnerTexts()).toEqual([
      'Failures',
      'Frame',
      'Rules',
      'Register writes',
      'Assumptions relied on',
      'Runs',
    ]);
    expect(await page.locator('tr:has-text("buffer.tHI") td').allInnerTexts()).toEqual([
      expect.stringMatching(/^buffer\.tHI\s+High time$/),
      '>= 400 ps',
      '300 ps',
      '-100 ps',
      'fail',
      'Table 1',
    ]);
    expect((await page.locator('svg .expected path').boundingBox()).width).toBeGreaterThan(500);
    expect(await page.locator('img').evaluate((image) => image.naturalWidth)).toBe(800);
    expect(requests.filter((url) => !url.startsWith('data:'))).toEqual([]);
  });

  test("users' text stays text in HTML and in JUnit", async () => {
    const run = applyWaivers(runOf({ glitch: true, scenario: HOSTILE }), [{ name: 'buffer.tHI', reason: HOSTILE }]);
    const result = toResult([run, runOf()], { errors: [HOSTILE] });
    const { page } = await open(htmlReport(result));
    expect(await page.locator('script').count()).toBe(0);
    expect(await page.innerText('h3')).toContain('</td><script>document.title="hit"</script>');
    const parsed = await page.evaluate((xml) => {
      const document = new DOMParser().parseFromString(xml, 'text/xml');
      const counts = ['parsererror', 'testcase', 'failure'].map((tag) => document.querySelectorAll(tag).length);
      return { counts, name: document.querySelector('testcase')?.getAttribute('name') };
    }, junitReport(result));
    expect(parsed).toEqual({ counts: [0, 3, 2], name: HOSTILE.replace('\u001b', '\ufffd') });
  });
});

test('a million violations leave the page and the JSON small', () => {
  const result = toResult([runOf({ highPs: 300, weight: 100_000 })]);
  const html = htmlReport(result);
  expect(html).toContain('1,000,000 times in all');
  expect(html.length).toBeLessThan(20_000);
  expect(JSON.stringify(result).length).toBeLessThan(20_000);
});
