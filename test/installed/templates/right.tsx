import { useRef } from 'react';
import type { DataSource, Filter } from 'rowbind';

const where: Filter = { field: 'Name', op: 'contains', value: 'a' };

export function Albums({ onMove }: { onMove: (index?: number) => void }) {
  const source = useRef<DataSource>(null);
  return (
    <data-source
      ref={source}
      from="Album"
      auto-edit="off"
      confirmDelete
      where={where}
      oncurrent-change={(event) => onMove(event.detail.index)}
      onconfirm-edit={(event) => event.respondWith('yes')}
    >
      <data-table className="wide" null-text="-" dateFormat="iso" readOnly onClick={(event) => event.clientX}>
        <data-column field="Title" width="280" renderer={(value, record) => `${value} ${record.count}`} />
        <data-column key="narrow" width={100} hidden={false} />
      </data-table>
      <data-field field="Title" value={null} onChange={(event) => event.currentTarget.value} />
    </data-source>
  );
}
