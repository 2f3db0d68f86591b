export default {
  authenticate: (request) => request.headers.get('authorization') === 'Bearer clerk' && { team: 1 },
  origins: ['https://app.example.com'],
  writeIds: true,
  limits: { pageRows: 2 },
  sources: {
    Customer: { table: 'customer', write: ['update'], hidden: ['secret'], scope: ({ team }) => ({ team }) },
  },
};
