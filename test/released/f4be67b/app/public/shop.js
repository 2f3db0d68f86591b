import { addTranslation, DataError } from '/rowbind.js';

const byId = (id) => document.getElementById(id);
const [customers, list, card] = ['customers', 'list', 'card'].map(byId);

customElements.define(
  'star-rating',
  class extends HTMLElement {
    stars = null;
    connectedCallback() {
      this.textContent = 'Rate';
      this.onclick = () => {
        this.stars++;
        this.dispatchEvent(new Event('rate'));
      };
    }
  },
);

addTranslation('eo', { Next: 'Sekva' });

customers.headers = async () => ({ authorization: 'Bearer clerk' });
customers.from = 'Customer';
customers.addEventListener('before-update', (event) => {
  if (event.detail.record.value('rating') > 5) {
    event.waitUntil(
      Promise.reject(new DataError('Five stars at most.', { code: 'invalid', field: 'rating' })),
    );
  }
});

Object.assign(byId('large'), {
  fetch: (url, init) =>
    fetch(url, { ...init, headers: [...init.headers, ['authorization', 'Bearer clerk']] }),
  from: 'Large',
});

byId('stars').renderer = (value) => '★'.repeat(value ?? 0);
byId('link').renderer = (_, record) =>
  Object.assign(document.createElement('a'), {
    href: `#${record.value('id')}`,
    textContent: `No. ${record.value('id')}`,
  });

card.propertyMap = { 'star-rating': { property: 'stars', event: 'rate' } };
card.editors = { fields: { rating: () => document.createElement('star-rating') } };
card.dataForm.insert(byId('elsewhere'), 'name');

list.layout = localStorage.getItem('list');
list.addEventListener('layout-change', ({ detail }) =>
  localStorage.setItem('list', JSON.stringify(detail.layout)),
);
