import { loadTarget, targetNames } from '../../tb/registry.js';
import { describeModel, type ModelDescription } from '../check/describe.js';
import { hex } from '../chips/common/register-map.js';
import { chipNames, loadChip, partFileNames } from '../chips/registry.js';
import type { Sensor } from '../chips/sensor.js';
import { isPartPath, loadPart } from '../parts/load.js';
import { formatLimits } from '../report/phrases.js';
import { FORMAT_VERSION } from '../report/result.js';
import { count } from '../support/count.js';
import { textTable } from '../support/text-table.js';
import type { Target } from '../verify/target.js';

type Kind = 'chip' | 'part' | 'board' | 'glue';

const TITLES: Readonly<Record<Kind, string>> = {
  chip: 'Chips',
  part: 'Part files',
  board: 'Boards',
  glue: 'Reference glue',
};

interface Listing extends Partial<ModelDescription> {
  name: string;
  kind: Kind;
  description: string;
  scenarios: { name: string; description: string; seeded: boolean }[];
  /** For a sensor from a part file: the module that models it. */
  verilog?: Sensor['verilog'];
  /** Only for a part file, which has no reference page. */
  fields?: { name: string; address: number; lsb: number; width: number; reset: number }[];
}

async function listingOf({ name, description, scenarios, shoot }: Target): Promise<Listing> {
  const isChip = chipNames.some((chip) => chip === name);
  return {
    name,
    kind: isChip ? 'chip' : shoot ? 'board' : 'glue',
    description,
    scenarios: scenarios.map((each) => ({ name: each.name, description: each.description, seeded: !!each.seeded })),
    ...(isChip ? describeModel(await loadChip(name)) : {}),
  };
}

async function listingOfPart(given: string): Promise<Listing> {
  const part = await loadPart(given);
  const fields = part.registers?.fields.map(({ name, address, lsb, width, reset }) => ({
    name,
    address,
    lsb,
    width,
    reset,
  }));
  return {
    name: part.name,
    kind: 'part',
    description: part.description,
    scenarios: [],
    ...describeModel(part),
    fields,
    verilog: part.sensor?.verilog,
  };
}

async function listingNamed(name: string): Promise<Listing> {
  const isPart = isPartPath(name) || [...partFileNames, 'line-sensor'].includes(name.toLowerCase());
  return isPart ? listingOfPart(name) : listingOf(await loadTarget(name));
}

function block(title: string, rows: readonly string[][]): string[] {
  return rows.length > 0 ? [title, ...textTable(rows), ''] : [];
}

function overview(listings: readonly Listing[]): string[] {
  const blocks = Object.entries(TITLES).flatMap(([kind, title]) => {
    const members = listings.filter((listing) => listing.kind === kind);
    return block(
      title,
      members.map((each) => [
        each.name,
        kind === 'part' ? count(each.rules?.length ?? 0, 'rule') : count(each.scenarios.length, 'scenario'),
        each.description,
      ]),
    );
  });
  return [...blocks, "'ccdbench list NAME' shows more of one."];
}

function details({
  name,
  description,
  scenarios,
  pins = [],
  rules = [],
  parameters = [],
  assumptions = [],
  fields = [],
  verilog,
}: Listing): string[] {
  return [
    `${name}: ${description}`,
    '',
    ...block(
      'Scenarios',
      scenarios.map((each) => [each.name, `${each.description}${each.seeded ? ' (seeded)' : ''}`]),
    ),
    ...block(
      'Pins',
      pins.map((pin) => [
        pin.name,
        pin.internal ? 'internal' : pin.direction,
        pin.analog ? 'microvolts' : count(pin.width, 'bit'),
      ]),
    ),
    ...block(
      'Rules',
      rules.map((rule) => [rule.rule, formatLimits(rule), `${rule.description} (${rule.source})`]),
    ),
    ...block(
      'Register fields',
      fields.map((each) => [
        each.name,
        hex(each.address),
        `bits ${each.lsb + each.width - 1}:${each.lsb}`,
        `reset ${each.reset}`,
      ]),
    ),
    ...block(
      'Parameters',
      parameters.map((each) => [each.name, `${each.default}`, each.description]),
    ),
    ...block(
      `Verilog: ${verilog?.module}, in ${verilog?.files.map((file) => `rtl/${file}`)}, with`,
      Object.entries(verilog?.parameters ?? {}).map(([key, value]) => [key, `${value}`]),
    ),
    ...block(
      'Assumptions',
      assumptions.map((each) => [each.name, each.evidence, each.description]),
    ),
  ];
}

export async function list(name: string | undefined, json: boolean): Promise<void> {
  const listings = await Promise.all((name === undefined ? targetNames : [name]).map(listingNamed));
  // Apart from the targets, since a script may give each of those to `verify`.
  const parts = name === undefined ? await Promise.all(partFileNames.map(listingOfPart)) : undefined;
  if (json) console.log(JSON.stringify({ formatVersion: FORMAT_VERSION, targets: listings, parts }));
  else console.log((parts ? overview([...listings, ...parts]) : details(listings[0])).join('\n').trimEnd());
}
