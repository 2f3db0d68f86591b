import { expect } from '@open-wc/testing';
import { columns, fields, shopScreen, source, table, type, until } from './shop-screen.js';

describe("a field's rules", () => {
  it('show as the editor is left, keep the draft, and send nothing', async () => {
    const s = await shopScreen(
      source('items', fields('quantity label="How many"', 'price min="1" max="10"', 'discount')),
    );
    await s.retype('quantity', '1000');
    expect(s.error('quantity')).to.equal('');
    await s.keys('Tab');
    await type('11');
    await s.keys('Tab', 'Enter');
    expect([s.error('quantity'), s.error('price')]).to.eql([
      'How many must be between 1 and 999.',
      'Price must be between $1.00 and $10.00.',
    ]);
    expect([s.control('quantity').value, s.items.mode, s.requests('write')]).to.eql(['1000', 'update', []]);
  });

  it("can be added to by attributes, which never loosen the server's", async () => {
    const s = await shopScreen(source('items', fields('quantity min="-5" max="10"')));
    for (const [value, message] of [
      [0, 'Quantity must be between 1 and 999.'],
      [11, 'Quantity must be between -5 and 10.'],
    ]) {
      await s.items.setValue('quantity', value);
      expect([await s.items.save(), s.items.error.message]).to.eql([false, message]);
    }
  });

  it('let text be typed on its way to a pattern, in a form and in a table', async () => {
    const pattern = 'code pattern="[A-Z]{2}\\d" help="Two letters and a digit."';
    const s = await shopScreen(source('orders', fields(pattern, 'note') + table(columns(pattern, 'note'))));
    const MESSAGE = 'Code is not in the right form. Two letters and a digit.';
    await s.retype('code', 'X');
    expect([s.error('code'), s.orders.record.value('code')]).to.eql(['', 'X']);
    await s.keys('Tab');
    expect([s.error('code'), s.table().cell(0, 0).ariaInvalid]).to.eql([MESSAGE, 'true']);
    await s.keys('Escape');
    await s.click(s.table().cell(0, 0));
    await type('Y');
    await s.keys('Enter');
    expect([s.orders.error.message, s.requests('write')]).to.eql([MESSAGE, []]);
    await type('Z9');
    await s.keys('Enter');
    expect(await s.stored('select code from orders where id = 1')).to.eql(['YZ9']);
  });

  it('let a record with an old value that breaks one be saved', async () => {
    const s = await shopScreen(source('orders', fields('code pattern="\\d+"', 'note')));
    await s.retype('note', 'x');
    await s.keys('Enter');
    expect(await s.stored('select note from orders where id = 1')).to.eql(['x']);
  });

  it('require a column', async () => {
    const s = await shopScreen(source('orders', table(columns('code', 'note required'))));
    await s.orders.setValue('code', 'Q');
    expect([await s.orders.save(), s.orders.error.message]).to.eql([false, 'Note is required.']);
  });

  it('show a check across fields at its own field, once the other is left', async () => {
    const s = await shopScreen(source('orders', fields('ordered_on', 'due_on', 'note')));
    await s.retype('ordered_on', '2020-02-01');
    await s.keys('Tab');
    expect(s.error('due_on')).to.equal('That is before the order.');
    await type('2020-02-02');
    await s.keys('Tab');
    expect(s.error('due_on')).to.equal('');
  });

  it('give help, a placeholder and NULL for an emptied text', async () => {
    const s = await shopScreen(
      source('orders', fields('note placeholder="Anything <else>?"'), 'filter="id = 2"'),
    );
    await s.retype('note', '');
    await s.keys('Enter');
    const control = s.control('note');
    expect(await s.stored('select note from orders where id = 2')).to.eql([null]);
    expect([
      control.placeholder,
      s.field('note').shadowRoot.getElementById(control.getAttribute('aria-describedby')).textContent,
    ]).to.eql(['Anything <else>?', 'Printed on the invoice']);
    await expect(s.page).to.be.accessible();
  });

  it("word the server's refusals with the labels on screen, and name a record by its label", async () => {
    const s = await shopScreen(
      source('orders', `<data-navigator></data-navigator>${fields('id label="Number"')}`, 'confirm-delete'),
    );
    await s.orders.setValue('id', 2);
    await s.orders.save();
    expect(s.orders.error.message).to.contain('Number');
    await s.orders.cancel();
    void s.orders.delete();
    await until(s.dialog);
    expect(s.dialog().querySelector('#subject').textContent).to.equal('Order 1');
    s.dialog().querySelector('.danger').click();
    await s.settle();
    expect(s.orders.error.message).to.match(/^Records in .+ still refer to this one\.$/);
  });
});

describe('conditions', () => {
  it('lock a record by what is stored, and not by the draft', async () => {
    const s = await shopScreen(source('orders', `<data-navigator></data-navigator>${fields('note')}`));
    await s.orders.setValue('shipped_on', '2020-01-15');
    await s.settle();
    expect(s.control('note').readOnly).to.equal(false);
    await s.orders.save();
    await s.settle();
    expect([s.control('note').readOnly, s.button('delete').disabled, s.orders.canUpdate]).to.eql([
      true,
      true,
      false,
    ]);
  });

  it('lock and hide a field as the draft changes', async () => {
    const s = await shopScreen(
      source(
        'orders',
        fields(
          'country',
          `code readonly-when="country = 'FR'"`,
          `note required hidden-when="country = 'FR'"`,
        ) + table(columns(`code readonly-when="country = 'FR'"`)),
      ),
    );
    const states = () => [
      s.control('code').readOnly,
      s.table().cell(0, 0).ariaReadOnly,
      s.field('note').checkVisibility(),
    ];
    expect(states()).to.eql([false, null, true]);
    await s.retype('country', 'FR');
    expect(states()).to.eql([true, 'true', false]);
    expect(await s.orders.save()).to.equal(true);
  });

  it('name a mistake with its position, and know no hidden field', async () => {
    const s = await shopScreen(
      source('orders', fields('code hidden-when="id > 1 AND note = 1"', 'id readonly-when="id +"')),
      { sources: { orders: { hidden: ['note'], fields: {} } } },
    );
    expect(s.error('code')).to.match(/^hidden-when, at character 12: There is no field "note"/);
    expect(s.error('id')).to.match(/^readonly-when: The expression ends where it needs a field or a value/);
  });
});

describe('<data-rule>', () => {
  const RULES = `<data-rule when="shipped_on IS NULL AND due_on < today()" tone="danger" name="overdue"></data-rule>
    <data-rule when="customer_id.city = 'Lyon'" tone="success" name="invalid-ish" field="note"></data-rule>`;
  const parts = (element) =>
    [...element.part].filter((name) => !/^(row|cell|current|editing|null)$/.test(name));

  it('marks rows and cells with parts, a shape and words, from one request', async () => {
    const s = await shopScreen(source('orders', table(columns('id', 'note') + RULES)));
    const t = s.table();
    expect(t.rows().map(parts)).to.eql([['danger', 'rule-overdue'], [], [], []]);
    expect([parts(t.cell(1, 1)), parts(t.cell(1, 0)), t.cell(1, 1).ariaInvalid]).to.eql([
      ['success', 'rule-invalid-ish'],
      [],
      null,
    ]);
    expect(t.row(0).getAttribute('aria-description')).to.equal('Danger, overdue');
    expect(getComputedStyle(t.row(0).firstChild, '::after').clipPath).to.contain('polygon');
    expect(s.requests('rows')).to.have.length(1);
    await expect(t.element).to.be.accessible();
  });

  it('follows the draft, and a change of the rule', async () => {
    const s = await shopScreen(source('orders', table(columns('id', 'note') + RULES)));
    await s.orders.setValue('due_on', '2999-01-01');
    await s.settle();
    expect(parts(s.table().row(0))).to.eql([]);
    s.$('data-rule').when = 'id = 3';
    await s.settle();
    expect(
      s
        .table()
        .rows()
        .map((row) => row.part.contains('danger')),
    ).to.eql([false, false, true, false]);
    s.$('data-rule').tone = 'red';
    await s.settle();
    expect(s.table().message()).to.contain('There is no tone "red"');
  });
});

describe('a new record', () => {
  it("shows the server's defaults and its scope's value", async () => {
    const s = await shopScreen(source('orders', fields('ordered_on date-format="iso"', 'country')), {
      sources: { orders: { scope: { country: 'DE' } } },
    });
    await s.orders.insert();
    await s.settle();
    expect(s.control('ordered_on').value).to.match(/^2\d{3}-\d\d-\d\d$/);
    expect([s.control('country').value, s.control('country').readOnly, s.orders.dirty]).to.eql([
      'DE',
      true,
      false,
    ]);
  });

  it('is a copy of the current one, less its key, after Duplicate', async () => {
    const s = await shopScreen(
      source(
        'items',
        `<data-navigator buttons="duplicate"></data-navigator>${table(columns('id', 'quantity', 'amount'))}`,
      ),
    );
    await s.click(s.button('duplicate'));
    await s.keys('Enter');
    expect(await s.db.query('select * from items where id = 4')).to.eql([
      { id: 4, order_id: 1, product_id: 1, price: 2.505, quantity: 2, discount: 0.15 },
    ]);
  });

  it('is added by pasting whole rows, computed column and all', async () => {
    const s = await shopScreen(source('items', table(columns('order_id', 'price', 'quantity', 'amount'))));
    await s.click(s.table().cell(0, 0));
    await s.keys('Shift+Space', 'Shift+ArrowDown', 'Control+c', 'Insert', 'Control+v');
    await until(() => s.items.rowCount === 5);
    expect(await s.stored('select price from items where id > 3 order by id')).to.eql(['2.505', '1200']);
  });
});
