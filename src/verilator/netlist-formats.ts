import { restoreEnums } from './compat/xml-enums.js';
import type { TreeNode } from './netlist-tree.js';

// Verilator writes elements and attributes only: no text, comments aside, and every '<' and '>' escaped.
const ELEMENT = /<(\/?)(\w+)([^>]*?)(\/?)>/g;
const ATTRIBUTE = /(\w+)="([^"]*)"/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', apos: "'", quot: '"' };

function unescaped(text: string): string {
  return text.replace(/&(#?)(\w+);/g, (_, numeric: string, name: string) =>
    numeric ? String.fromCharCode(Number(name)) : ENTITIES[name],
  );
}

/** The output of --xml-only, which later versions of Verilator no longer have. */
export function treeFromXml(xml: string): TreeNode {
  const open: TreeNode[] = [{ tag: 'root', attributes: {}, children: [] }];
  for (const [, closing, tag, rest, empty] of xml.matchAll(ELEMENT)) {
    if (closing) {
      open.pop();
      continue;
    }
    const attributes: Record<string, string> = {};
    for (const [, name, value] of rest.matchAll(ATTRIBUTE)) attributes[name] = unescaped(value);
    const node: TreeNode = { tag, attributes, children: [] };
    open[open.length - 1].children.push(node);
    if (!empty) open.push(node);
  }
  restoreEnums(open[0]);
  return open[0];
}

type JsonNode = Readonly<Record<string, unknown>>;

const XML_TAGS: Readonly<Record<string, string>> = { cell: 'instance', genblock: 'begin', pin: 'port' };

/** The output of --json-only, put into the words of the XML format. */
export function treeFromJson(json: string): TreeNode {
  const root = JSON.parse(json) as JsonNode;
  const modules = (root.modulesp ?? []) as JsonNode[];
  const moduleNames = new Map(modules.map((module) => [module.addr, String(module.name)]));
  const convert = (node: JsonNode): TreeNode => {
    const text = (key: string): string | undefined => (node[key] === undefined ? undefined : String(node[key]));
    const tag = String(node.type).toLowerCase();
    const [left, right] = (text('range') ?? text('declRange'))?.match(/-?\d+/g) ?? [];
    const isType = tag.endsWith('dtype');
    const attributes = {
      id: text('addr'),
      name: tag === 'basicdtype' ? text('keyword') : text('name'),
      origName: text('origName'),
      dir: text('direction')?.toLowerCase(),
      param: String(/PARAM|GENVAR/.test(text('varType') ?? '')),
      defName: moduleNames.get(node.modp),
      dtype_id: text('dtypep'),
      sub_dtype_id: isType ? [text('refDTypep'), text('dtypep')].find((id) => id?.startsWith('(')) : undefined,
      signed: text('signed'),
      dotted: text('dotted'),
      edgeType: text('edgeType'),
      packed: tag === 'structdtype' || tag === 'uniondtype' ? String(node.packed === true) : undefined,
      left,
      right,
    };
    const children = Object.entries(node).flatMap(([key, value]): TreeNode[] => {
      if (!Array.isArray(value)) return [];
      const isBranch = tag === 'if' && (key === 'thensp' || key === 'elsesp');
      return isBranch ? [{ tag: 'begin', attributes: {}, children: value.map(convert) }] : value.map(convert);
    });
    return { tag: XML_TAGS[tag] ?? tag, attributes, children };
  };
  return convert(root);
}
