// The section on the table of the method.

// cellsOf returns the entries of a row as [column, entry], by column.
function cellsOf(id) {
  const {table, sets} = data.parser, {spread = [], single = []} = table.rows[id];
  return [
    ...spread.flatMap(({e, p}) => members(sets[p]).map(column => [column, e])),
    ...single.flatMap(list => table.lists[list].map(({e, p}) => [p, e])),
  ].sort(([a], [b]) => a - b);
}

// productionOf returns the production that an entry such as "r3" reduces.
function productionOf(entry) {
  return Number(entry.slice(1)) + data.parser.goals - 1;
}

function entryLink(entry) {
  if (/^s?\d+$/.test(entry)) return stateLink(entry.replace("s", ""), entry);
  if (entry[0] !== "r") return entry;
  const production = productionOf(entry);
  return html("a", {href: addressOf(data.parser.productions[production][0]), title: itemText(production)}, entry);
}

function tableCell(entry = "") {
  if (!data.parser.states) return html("td", {}, entry);
  const entries = entry.split("/");
  return html("td", {class: entries.length > 1 && "bad"}, entry && separated(entries.map(entryLink), "/"));
}

// A table with more columns than this shows only those in which its page has entries.
const maxColumns = 40;

// tablePage shows some rows. If a word of the search names columns, it shows only those.
function tablePage(ids, words) {
  const {columns, rows} = data.parser.table, cells = ids.map(id => new Map(cellsOf(id)));
  let shown = words.flatMap(columnsNamed);
  if (shown.length === 0) shown = indices(columns).filter(column => columns.length <= maxColumns || cells.some(row => row.has(column)));
  const name = id => data.parser.states || data.parser.rewritten ? stateLink(id, rows[id].name) : rows[id].name;
  const row = (id, i) => html("tr", {id: "row-" + id}, html("td", {}, name(id)), shown.map(column => tableCell(cells[i].get(column))));
  return sheet("grid", ["", ...shown.map(column => columns[column])], ids.map(row));
}

function columnsNamed(word) {
  const columns = data.parser.table.columns;
  return indices(columns).filter(column => columns[column].toLowerCase() === word);
}

// rowMatcher finds a row by its name, by an entry, or by a column in which it has one.
function rowMatcher(word) {
  const {table, sets} = data.parser, columns = new Set(columnsNamed(word));
  const isEntry = entry => entry.toLowerCase().split(data.parser.states ? "/" : " ").includes(word);
  const inList = table.lists?.map(list => list.some(({e, p}) => columns.has(p) || isEntry(e)));
  const inSet = sets?.map(bits => columns.size > 0 && members(bits).some(column => columns.has(column)));
  return id => {
    const {name, spread = [], single = []} = table.rows[id];
    return name.toLowerCase() === word || single.some(list => inList[list]) || spread.some(({e, p}) => inSet[p] || isEntry(e));
  };
}

function tableSection() {
  const {rows, columns} = data.parser.table;
  return pager({
    name: "row", keys: indices(rows), size: columns.length > 4 * maxColumns ? 12 : 50, hint: "Search: a row, a column or an entry",
    label: id => rows[id].name, matcher: rowMatcher, render: tablePage,
  });
}
