import { NavLink, Route, Routes } from 'react-router';
import { FRAMEWORKS } from '../../shared/screen';
import { CataloguePage } from './CataloguePage';
import { OrdersPage } from './OrdersPage';

export function App() {
  return (
    <>
      <header className="site">
        <h1>Rowbind in React</h1>
        <nav aria-label="Pages">
          <NavLink to="/">Orders</NavLink>
          <NavLink to="/catalogue">Catalogue</NavLink>
        </nav>
        <nav aria-label="Frameworks">
          {FRAMEWORKS.map(({ name, href }) => (
            <a key={name} href={href} aria-current={name === 'React' || undefined}>
              {name}
            </a>
          ))}
        </nav>
      </header>
      <main>
        <Routes>
          <Route index element={<OrdersPage />} />
          <Route path="catalogue" element={<CataloguePage />} />
        </Routes>
      </main>
    </>
  );
}
