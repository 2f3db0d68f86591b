import { useState } from 'react';
import { CATALOGUE } from '../../shared/screen';

export function CataloguePage() {
  const [shown, setShown] = useState('products');

  return (
    <div className="catalogue stack">
      <div className="bar">
        {CATALOGUE.map(({ from, title }) => (
          <button key={from} aria-pressed={from === shown} onClick={() => setShown(from)}>
            {title}
          </button>
        ))}
      </div>
      {CATALOGUE.map(({ from, title, columns }) => (
        <section key={from} id={from} hidden={from !== shown}>
          <data-source from={from}>
            <data-table label={title}>
              {columns.map((column) => (
                <data-column key={column.field} {...column} />
              ))}
            </data-table>
          </data-source>
        </section>
      ))}
    </div>
  );
}
