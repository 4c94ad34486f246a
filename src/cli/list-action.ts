import { loadTarget, targetNames } from '../../tb/registry.js';
import { describeModel, type ModelDescription } from '../check/describe.js';
import { chipNames, loadChip } from '../chips/registry.js';
import { formatLimits } from '../report/phrases.js';
import { FORMAT_VERSION } from '../report/result.js';
import { count } from '../support/count.js';
import { textTable } from '../support/text-table.js';
import type { Target } from '../verify/target.js';

type Kind = 'chip' | 'board' | 'glue';

const TITLES: Readonly<Record<Kind, string>> = { chip: 'Chips', board: 'Boards', glue: 'Reference glue' };

interface Listing extends Partial<ModelDescription> {
  name: string;
  kind: Kind;
  description: string;
  scenarios: { name: string; description: string; seeded: boolean }[];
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

function block(title: string, rows: readonly string[][]): string[] {
  return rows.length > 0 ? [title, ...textTable(rows), ''] : [];
}

function overview(listings: readonly Listing[]): string[] {
  const blocks = Object.entries(TITLES).flatMap(([kind, title]) => {
    const members = listings.filter((listing) => listing.kind === kind);
    return block(
      title,
      members.map((each) => [each.name, count(each.scenarios.length, 'scenario'), each.description]),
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
      'Parameters',
      parameters.map((each) => [each.name, `${each.default}`, each.description]),
    ),
    ...block(
      'Assumptions',
      assumptions.map((each) => [each.name, each.evidence, each.description]),
    ),
  ];
}

export async function list(name: string | undefined, json: boolean): Promise<void> {
  const targets = await Promise.all((name === undefined ? targetNames : [name]).map(loadTarget));
  const listings = await Promise.all(targets.map(listingOf));
  if (json) console.log(JSON.stringify({ formatVersion: FORMAT_VERSION, targets: listings }));
  else console.log((name === undefined ? overview(listings) : details(listings[0])).join('\n').trimEnd());
}
