export const HELP = `Usage: rowbind serve <file | postgres://... | mysql://...> [options]
       rowbind import <file | postgres://... | mysql://...> <table> <CSV, TSV or XLSX file> [options]

rowbind serve serves a database: the endpoint at /api, the elements at /rowbind.js, and at / a page
for browsing and editing every table.

  --port N           The port to listen on (3000); 0 picks a free one
  --host HOST        The address to listen on (127.0.0.1)
  --static DIR       Serve this folder's files; its index.html replaces the page at /
  --config FILE      A module whose default export holds the options of createEndpoint
  --read-only        Refuse every change, whatever the config says
  --replica URL      Read from this standby or Galera node too; may be repeated
  --readers N        The most connections for reads, to each server
  --writers N        The most connections for writes; SQLite always has one
  --log              Print each request to standard output, as a line of JSON
  --trace            Print each SQL statement to standard error
  --allow-host NAME  Also answer to this host name, as behind a proxy; may be repeated
  --allow-anonymous  Listen beyond loopback although the config has no "authenticate"

rowbind import writes a file's rows to a table, in one transaction. With any problem it writes none.

  --match FIELDS     Change the records that have a row's values in these fields, as in --match sku
  --dry-run          Say what would be done, and write nothing
  --skip-invalid     Write the rows that have no problem, though others have
  --column H=FIELD   The field for the header H; with no field, leave it out; may be repeated
  --sheet NAME       The sheet of a workbook, by name or number
  --locale TAG       How the file writes numbers and dates, as in de-DE
  --date-order ORDER day-first or month-first, where the file does not show which
  --first-year YEAR  Years of two digits count from this one, as in 1930 or 2000
  --decimal SIGN     . or , where the file does not show which
  --encoding NAME    For a text file that is not Unicode, as in windows-1251
  --lookups KIND     keys or labels, where a text could be either
  --time-zone ZONE   Of times that name none (this machine's)
  --config FILE      As above: the table is then one of its sources, with its rules
  --user JSON        The user, for a config that has "authenticate"
  --trace            As above

  -h, --help         Print this text
  -v, --version      Print the version`;
