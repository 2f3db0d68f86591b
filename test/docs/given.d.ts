// The names that a fragment of the manual may use without declaring them. So may the ids in its page's HTML.
declare const source: import('rowbind').DataSource;
declare const table: import('rowbind').DataTable;
declare const column: import('rowbind').DataColumn;
declare const field: import('rowbind').DataField;
declare const browser: import('rowbind').DataBrowser;
declare const record: import('rowbind').DataRecord;
declare const cursor: import('rowbind/binding').DataCursor;
declare const html: typeof import('lit').html;
declare const input: HTMLInputElement;

// The reader's own functions.
declare function checkPrice(record: import('rowbind').DataRecord): Promise<void>;
declare function freshToken(): Promise<string>;
declare function userOf(
  token: string | null,
): { name: string; customerId: number; employeeId: number; mayEdit: boolean } | undefined;
