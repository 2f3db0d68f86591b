const FILTERS = {
  '': () => true,
  'qty < 4': (row) => row.qty < 4,
  'qty = 6': (row) => row.qty === 6,
};
const SORTS = {
  '': (a, b) => a.id - b.id,
  'name DESC': (a, b) => (a.name < b.name ? 1 : -1),
  'qty, id': (a, b) => a.qty - b.qty || a.id - b.id,
  'qty DESC, name': (a, b) => b.qty - a.qty || (a.name < b.name ? -1 : 1),
};
export const filters = Object.keys(FILTERS);
export const sorts = Object.keys(SORTS);

/** What a cursor must do, on a plain array. Each command takes the answer to any confirmation, and returns its result. */
export class CursorModel {
  filter = '';
  sort = '';
  mode = 'browse';
  draft = {};
  writes = 0;

  constructor(table, settings) {
    this.table = table;
    this.settings = settings;
    this.current = this.rows[0];
  }

  get rows() {
    return this.table.filter(FILTERS[this.filter]).sort(SORTS[this.sort]);
  }

  get position() {
    return this.rows.indexOf(this.current);
  }

  /** The number of rows before the current record. Unlike `position`, a new record outside the filter has one too. */
  get place() {
    return this.rows.filter((row) => row !== this.current && SORTS[this.sort](row, this.current) < 0).length;
  }

  get dirty() {
    return Object.entries(this.draft).some(
      ([field, value]) => this.mode === 'insert' || this.current[field] !== value,
    );
  }

  get record() {
    const base = this.mode === 'insert' ? { id: null, name: null, qty: null } : this.current;
    return base ? { ...base, ...this.draft } : null;
  }

  setValue(field, value) {
    if (!this.record) return false;
    if (this.mode === 'browse' && this.current[field] === value) return true;
    if (this.mode === 'browse') this.mode = 'update';
    this.draft[field] = value;
    return true;
  }

  insert(answer) {
    if (!this.#gate(answer)) return false;
    this.mode = 'insert';
    return true;
  }

  save(answer) {
    return ['saved', 'unchanged'].includes(this.#save(answer));
  }

  cancel(answer) {
    if (this.settings.confirmCancels && this.dirty && answer !== 'yes') return false;
    return this.#end();
  }

  delete(answer) {
    if (this.mode === 'insert') return this.cancel(answer);
    if (!this.current || (this.settings.confirmEdits && answer !== 'yes')) return false;
    const { current, place } = this;
    this.table = this.table.filter((row) => row !== current);
    this.writes++;
    this.current = this.rows[place] ?? this.rows[place - 1];
    return this.#end();
  }

  /** `target` gives the row to go to, both before and after the gate. */
  move(target, answer) {
    const [before, inserting] = [this.current, this.mode === 'insert'];
    if (!target() || (target() === this.current && !inserting)) return false;
    if (!this.#gate(answer) || !target()) return false;
    this.current = target();
    return inserting || this.current !== before;
  }

  step(by, answer) {
    const [before, inserting] = [this.current, this.mode === 'insert'];
    const handedOver = () => by === 1 && !inserting && this.current !== before;
    return this.move(
      () =>
        handedOver()
          ? this.current
          : this.current && this.rows[this.place + (this.position < 0 && by > 0 ? 0 : by)],
      answer,
    );
  }

  ask(question, answer) {
    if (Object.entries(question).every(([name, value]) => this[name] === value) || !this.#gate(answer))
      return;
    Object.assign(this, question);
    this.current = this.rows[0];
  }

  #end() {
    this.mode = 'browse';
    this.draft = {};
    return true;
  }

  #gate(answer) {
    if (!this.dirty) return this.#end();
    return this.settings.autoEdit ? this.#save(answer) !== 'kept' : this.cancel(answer);
  }

  #save(answer) {
    if (this.mode !== 'insert' && !this.dirty) return this.#end() && 'unchanged';
    if (this.settings.confirmEdits && answer === 'cancel') return 'kept';
    if (this.settings.confirmEdits && answer === 'no') return this.#end() && 'discarded';
    const { id, name, qty } = this.record;
    if (name === null || this.table.some((row) => row.name === name && row.id !== id)) return 'kept';

    const { position } = this;
    this.writes++;
    if (this.mode === 'insert') {
      const row = { id: 1000 + this.writes, name, qty: qty ?? 3 };
      this.table.push(row);
      this.current = row;
    } else {
      Object.assign(this.current, this.draft);
      if (position >= 0 && !this.rows.includes(this.current))
        this.current = this.rows[position] ?? this.rows[position - 1];
    }
    return this.#end() && 'saved';
  }
}
