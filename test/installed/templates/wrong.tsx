export const mistakes = [
  <data-source where="Name = 1" />,
  <data-source ondata-conflict={(event) => event.respondWith('yes')} />,
  <data-table date-format="long" />,
  <data-column width={true} />,
  <data-field readOnly={3} />,
  <data-navigator colour="red" />,
];
