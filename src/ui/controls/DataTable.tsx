import { formatNumber } from '../../case/display';
import type { Cell, Table } from '../../formats/csv';

const shown = (cell: Cell): string =>
  typeof cell === 'string' ? cell : cell === undefined || Number.isNaN(cell) ? '' : formatNumber(cell, 6);

/** The one table. It scrolls, by keyboard too, and each row is headed by its first cell. */
export function DataTable({ label, table: { columns, rows } }: { label: string; table: Table }) {
  return (
    <div className="table-scroll" tabIndex={0} role="group" aria-label={label}>
      <table>
        <thead>
          <tr>
            {columns.map((heading, i) => (
              <th key={i} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows].map(([first, ...cells], r) => (
            <tr key={r}>
              <th scope="row">{shown(first)}</th>
              {cells.map((cell, i) => (
                <td key={i}>{shown(cell)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
