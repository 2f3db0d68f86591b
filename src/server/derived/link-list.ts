import { sql } from 'kysely';
import { fromLinkList, toLinkList } from '../../protocol/link-list.js';
import { ColumnType, textOf, type Cell } from '../dialects/column-type.js';
import type { Sql } from '../sql/fragments.js';

/** The type of a many-to-many field. An engine lists the keys in any order, and here they are sorted. */
export class LinkList extends ColumnType {
  constructor() {
    super({ type: 'json' });
  }

  toWire(raw: unknown): Cell {
    return toLinkList(fromLinkList(String(raw))!);
  }

  bind(cell: Cell): Sql {
    return sql`${textOf(cell)}`;
  }

  text(column: Sql): Sql {
    return column;
  }
}
