// For Verilator before 5.046, whose netlist is read as XML.
// That format gives an enum's base type wherever the enum is used. The enum is found again by its name, or else by
// where it stands in the source.
import { groupBy } from '../../support/collections.js';
import { descendants, type TreeNode } from '../netlist-tree.js';

const QUALIFIED = /^(?:(.*)(\.|::))?([^.:]*)$/;

function placeOf({ attributes: { loc = '' } }: TreeNode): { file: string; line: number; column: number } {
  const [file, line, column] = loc.split(',');
  return { file, line: Number(line), column: Number(column) };
}

/** The enum that a name means, seen from the module or package `owner`. Undefined if that cannot be told. */
function lookUp(
  candidates: readonly TreeNode[] = [],
  owner: string | undefined,
  baseId?: string,
): TreeNode | undefined {
  const fitting = candidates.filter(({ attributes }) => attributes.sub_dtype_id === baseId);
  const parts = (node: TreeNode): string[] => QUALIFIED.exec(node.attributes.name ?? '') ?? [];
  const own = fitting.find((node) => parts(node)[1] === owner);
  const shared = fitting.length > 1 ? fitting.filter((node) => parts(node)[2] !== '.') : fitting;
  return own ?? (shared.length === 1 ? shared[0] : undefined);
}

export function restoreEnums(root: TreeNode): void {
  const nodes = [...descendants(root)];
  const enums = nodes.filter(({ tag }) => tag === 'enumdtype');
  const byName = groupBy(enums, ({ attributes }) => QUALIFIED.exec(attributes.name ?? '')?.[3] ?? '');
  for (const module of nodes.filter(({ tag }) => tag === 'module' || tag === 'iface')) {
    for (const { tag, attributes } of descendants(module)) {
      if (tag !== 'var' || !attributes.vartype) continue;
      const found = lookUp(byName.get(attributes.vartype), module.attributes.name, attributes.dtype_id);
      if (found) attributes.dtype_id = found.attributes.id;
    }
  }

  // A struct's member or an array follows the mention of its type. Each has a mention of its own.
  const mentions = nodes.filter(({ tag, attributes: { name } }) =>
    name ? tag === 'refdtype' && byName.has(name) : tag === 'enumdtype',
  );
  const restore = (user: TreeNode, owner?: string): void => {
    const { file, line, column } = placeOf(user);
    const index = mentions.findIndex((mention) => {
      const end = placeOf(mention.children.at(-1) ?? mention);
      const isJustBefore =
        end.line === line ? end.column < column : mention.tag === 'enumdtype' && end.line === line - 1;
      return end.file === file && isJustBefore && mention.attributes.sub_dtype_id === user.attributes.sub_dtype_id;
    });
    if (index < 0) return;
    const [mention] = mentions.splice(index, 1);
    const { name, sub_dtype_id } = mention.attributes;
    const found = name ? lookUp(byName.get(name), owner, sub_dtype_id) : mention;
    if (found) user.attributes.sub_dtype_id = found.attributes.id;
  };
  for (const node of nodes) {
    if (node.tag === 'unpackarraydtype') restore(node);
    if (node.tag !== 'structdtype' && node.tag !== 'uniondtype') continue;
    for (const member of node.children) restore(member, QUALIFIED.exec(node.attributes.name ?? '')?.[1]);
  }
}
