/** A node of Verilator's elaborated design, in the words of its XML format. */
export interface TreeNode {
  readonly tag: string;
  readonly attributes: Record<string, string | undefined>;
  readonly children: TreeNode[];
}

export type Range = readonly [left: number, right: number];

export function lengthOf([left, right]: Range): number {
  return Math.abs(left - right) + 1;
}

export function* descendants(node: TreeNode): Generator<TreeNode> {
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    for (let index = next.children.length - 1; index >= 0; index--) pending.push(next.children[index]);
  }
}

/** The bits of a constant such as 8'shff. Undefined if it is a real or a string, or has an x or z. */
export function bitsOf(node?: TreeNode): { width: number; bits: bigint } | undefined {
  const [, width, digits] = /^(\d+)'s?h([\da-f]+)$/.exec(node?.attributes.name ?? '') ?? [];
  return digits ? { width: Number(width), bits: BigInt(`0x${digits}`) } : undefined;
}

function boundOf(node: TreeNode): number {
  const { width = 32, bits = 0n } = bitsOf(node) ?? {};
  return Number(BigInt.asIntN(Math.max(32, width), bits));
}

export function rangeOf({ attributes: { left, right }, children }: TreeNode): Range {
  const bounds = children.find(({ tag }) => tag === 'range')?.children;
  return bounds ? [boundOf(bounds[0]), boundOf(bounds[1])] : [Number(left ?? 0), Number(right ?? 0)];
}
