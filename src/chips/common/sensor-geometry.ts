/** An area sensor's pixels, as its datasheet counts them. */
export interface Layout {
  /** The active picture. */
  readonly columns: number;
  readonly rows: number;
  /** At each end of a row, from the outside in. */
  readonly emptyPixels: number;
  readonly darkColumns: number;
  readonly bufferColumns: number;
  /** Photoactive rows before and after the active picture. */
  readonly bufferRows: number;
  readonly darkRowsFirst: number;
  readonly darkRowsLast: number;
}

/** What follows from a layout. The figures are the KAI-2020's. */
export interface Geometry extends Omit<Layout, 'columns' | 'rows'> {
  readonly activeColumns: number;
  readonly activeRows: number;
  /** Photoactive sites, 1608 x 1208: the size of a scene. */
  readonly siteColumns: number;
  readonly siteRows: number;
  /** With the dark ones, 1640 x 1214. A frame takes `rows` line transfers. */
  readonly columns: number;
  readonly rows: number;
  /** H clocks that a row takes: 1644 and 824. */
  readonly singleClocks: number;
  readonly dualClocks: number;
  /** H clocks and line transfers that come before the active picture: 24 and 6. */
  readonly firstActivePixel: number;
  readonly firstActiveRow: number;
}

/** A smaller sensor keeps every margin, and shrinks only the active picture. */
export function geometryOf(layout: Layout, activeColumns = layout.columns, activeRows = layout.rows): Geometry {
  const { emptyPixels, darkColumns, bufferColumns, bufferRows, darkRowsFirst, darkRowsLast } = layout;
  const siteColumns = activeColumns + 2 * bufferColumns;
  const siteRows = activeRows + 2 * bufferRows;
  const columns = siteColumns + 2 * darkColumns;
  return {
    ...layout,
    activeColumns,
    activeRows,
    siteColumns,
    siteRows,
    columns,
    rows: darkRowsFirst + siteRows + darkRowsLast,
    singleClocks: emptyPixels + columns,
    dualClocks: emptyPixels + columns / 2,
    firstActivePixel: emptyPixels + darkColumns + bufferColumns,
    firstActiveRow: darkRowsFirst + bufferRows,
  };
}
