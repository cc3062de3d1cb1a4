/** The page's filters. It reads the rows' data attributes and never writes markup. */
export const SCRIPT = `
const form = document.getElementById('filters');
const rows = [...document.querySelectorAll('#matrix tbody tr')];
const bars = [...document.querySelectorAll('button.bar')];

function filter() {
  const { text, status, engine, verdict, cause } = Object.fromEntries(new FormData(form));
  const wanted = text.trim().toLowerCase();
  const cellFits = ({ dataset }) =>
    dataset.to && (!engine || dataset.to === engine) &&
    (!verdict || (verdict === 'any-problem' ? dataset.verdict !== 'portable' : dataset.verdict === verdict));
  let shown = 0;
  for (const row of rows) {
    const fits =
      (!status || row.dataset.status === status) &&
      (!cause || row.dataset.causes.split(' ').includes(cause)) &&
      (!wanted || row.querySelector('summary').textContent.toLowerCase().includes(wanted)) &&
      [...row.cells].some(cellFits);
    row.hidden = !fits;
    if (fits) shown++;
  }
  document.getElementById('count').textContent = shown + ' of ' + rows.length;
  document.getElementById('nothing').hidden = shown > 0;
  for (const bar of bars) bar.setAttribute('aria-pressed', bar.value === cause);
}

form.hidden = false;
form.addEventListener('input', filter);
form.addEventListener('change', filter);
form.addEventListener('submit', (event) => event.preventDefault());
document.getElementById('expand').addEventListener('click', ({ target }) => {
  const open = target.textContent === 'Open all';
  for (const row of rows) row.querySelector('details').open = open && !row.hidden;
  target.textContent = open ? 'Close all' : 'Open all';
});
for (const bar of bars) {
  bar.addEventListener('click', () => {
    form.elements.cause.value = form.elements.cause.value === bar.value ? '' : bar.value;
    filter();
  });
}
filter();
`;
