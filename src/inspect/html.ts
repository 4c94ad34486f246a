import { blankImage } from '../image/image.js';
import { encodePng } from '../image/png-writer.js';
import { STYLE } from '../report/html-style.js';
import { type Content, type Markup, markup } from '../report/markup.js';
import type { Run } from '../report/result.js';
import type { Defect, Group } from './defects.js';
import type { Field } from './field.js';
import type { Inspection } from './inspect.js';
import { regionsOf, statistics } from './planes.js';
import { DEFECT_HEADINGS, defectCells, frameLines, gravestFirst, summaryOf, TEST_HEADINGS, testCells } from './text.js';
import { amountOf } from './verdict.js';

const PREVIEW_PIXELS = 400;
const DEFECTS_SHOWN = 300;

function table(headings: readonly string[], rows: readonly Content[][]): Markup {
  const body = rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<div class="scroll"><table><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr>\n${body}</table></div>`;
}

/** Each colour is taken from its own mean, and the contrast is stretched: as it was saved, an even field is plain grey. */
function preview(field: Field, { planes, colours }: Inspection, name: 'bright' | 'dark', mvPerCount: number): Markup {
  const block = 2 * Math.ceil(Math.max(field.width, field.height) / PREVIEW_PIXELS / 2);
  const boxes = regionsOf(field, block);
  const levels = colours.map((colour) => colour[`${name}Mv`] ?? 0);
  const values = Float32Array.from(boxes, (box) => {
    const apart = planes.map((plane, index) => {
      const mv = statistics(field, plane, box).mean * mvPerCount - levels[index];
      return name === 'bright' ? (100 * mv) / levels[index] : mv;
    });
    return apart.reduce((sum, each) => sum + each) / apart.length;
  });
  const sorted = values.toSorted();
  const [low, high] = [0.002, 0.998].map((share) => sorted[Math.floor(share * sorted.length)]);
  const across = boxes.filter(({ top }) => top === 0).length;
  const image = blankImage(across, boxes.length / across, 1, 255);
  image.data.set(
    values.map((value) => (high > low ? 255 * Math.min(1, Math.max(0, (value - low) / (high - low))) : 128)),
  );
  const unit = name === 'bright' ? '%' : 'mV';
  return markup`<figure style="flex: 1 1 320px"><figcaption>The ${name} frame <span class="faint">from ${amountOf(low, unit)} (black) to ${amountOf(high, unit)} (white) about its mean</span></figcaption>
<img alt="The ${name} frame, with its contrast stretched" style="width: 100%" src="data:image/png;base64,${encodePng(image).toString('base64')}"></figure>`;
}

function defectMap(field: Field, { defects, groups }: Inspection, regionSize: number): Markup {
  const { width, height } = field;
  const unit = Math.max(width, height) / 400;
  const grid = regionsOf(field, regionSize).map(
    ({ left, top, right, bottom }) => `M${left} ${top}H${right}V${bottom}H${left}Z`,
  );
  const dot = ({ x, y, kind }: Defect): Markup => {
    const [style, size] = kind === 'minor-dark-field' ? ['warning', 1.2] : ['fail', 2];
    return markup`<circle class="${style}" cx="${x}" cy="${y}" r="${size * unit}" fill="currentColor"><title>(${x}, ${y}) ${kind}</title></circle>`;
  };
  const box = (group: Group): Markup =>
    markup`<rect class="fail" x="${group.x - 4 * unit}" y="${group.y - 4 * unit}" width="${group.width + 8 * unit}" height="${group.height + 8 * unit}" fill="none" stroke="currentColor" stroke-width="${unit / 2}"><title>(${group.x}, ${group.y}) ${group.kind} of ${group.pixels}</title></rect>`;
  return markup`<figure><figcaption><span class="fail">Major defects</span>, boxed where they touch, and <span class="warning">minor ones</span> <span class="faint">over the regions of the tests. Pixel (1, 1) is at the top left</span></figcaption>
<svg role="img" aria-label="Defect map" style="max-width: 800px" viewBox="${-5 * unit} ${-5 * unit} ${width + 10 * unit} ${height + 10 * unit}"><path style="stroke: var(--line); stroke-width: ${unit / 2}" d="${grid.slice(0, 5000).join('')}"/>
${gravestFirst(defects)
  .slice(0, 10 * DEFECTS_SHOWN)
  .map(dot)}${groups.slice(0, DEFECTS_SHOWN).map(box)}</svg></figure>`;
}

function colourTable({ colours }: Inspection): Content {
  const rows = colours.map(({ colour, figures }) => [
    colour,
    ...Object.values(figures).map((value) => value.toFixed(2)),
  ]);
  return rows.length > 1 && markup`<h2>Each colour</h2>${table(['Colour', ...Object.keys(colours[0].figures)], rows)}`;
}

/** One page that needs no other file and runs no script. */
export function inspectionHtml(run: Run, inspection: Inspection, regionSize: number, mvPerCount: number): string {
  const { bright, dark, defects } = inspection;
  const title = `${run.verdict.toUpperCase()}: ${run.target} frames`;
  const tests = run.rules.map((rule) => {
    const [description, found, limit, status] = testCells(rule);
    return [
      markup`${description} <code class="faint">${rule.rule}</code>`,
      found,
      limit,
      markup`<span class="${rule.status}">${status}</span>`,
      rule.source,
    ];
  });
  const remarks = [
    ...run.waived.map(({ name, reason }) => `Waived ${name}: ${reason}`),
    ...run.notes,
    ...run.assumptions.map(({ description }) => `Assumed: ${description}`),
  ];
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title><style>${STYLE}</style></head><body>
<header class="${run.verdict}"><h1>${title}</h1><p>${summaryOf(run, inspection)}</p></header>
${run.violations.map(({ rule, message }) => markup`<div class="finding"><p><b class="fail">${rule}</b> ${message}</p></div>`)}
<h2>Tests</h2>${table([...TEST_HEADINGS, 'Source'], tests)}${colourTable(inspection)}
<h2>Frames</h2>${frameLines(inspection).map((line) => markup`<p>${line}</p>`)}
<div style="display: flex; flex-wrap: wrap; gap: 0 16px">${bright && preview(bright, inspection, 'bright', mvPerCount)}${dark && preview(dark, inspection, 'dark', mvPerCount)}</div>
<h2>Defects</h2>${defectMap((bright ?? dark) as Field, inspection, regionSize)}
${defects.length > 0 && table(DEFECT_HEADINGS, gravestFirst(defects).slice(0, DEFECTS_SHOWN).map(defectCells))}
${defects.length > DEFECTS_SHOWN && markup`<p class="faint">All ${defects.length} are in defects.csv.</p>`}
<h2>Notes</h2>${remarks.map((remark) => markup`<p>${remark}</p>`)}
<footer>Made by ccdbench. The tests follow the datasheet's Test Definitions.</footer>
</body></html>
`.text;
}
