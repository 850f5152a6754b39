// More rows than this are slow to lay out, so they come in batches. A print takes up to about a hundred pages.
const BATCH_ROWS = 500;
const MOST_PRINTED_ROWS = 5000;

const textOf = (cell) => (Array.isArray(cell) ? cell[0] : cell);

// A blank, such as that of a job without a due date, comes before every number.
const numberOf = (cell) => (Array.isArray(cell) ? cell[1] : cell === "" ? -Number.MAX_VALUE : Number(cell.replaceAll(",", "")));

const collator = new Intl.Collator("en", { numeric: true });

/** One of the plan's tables, which can be sorted, narrowed down and printed. A cell is a text, or [text, number]. */
class PlanTable {
  #filter = () => true;
  #limit = BATCH_ROWS;
  #isPrinting = false;
  #groupColumn = null;
  #sortColumn = null;

  constructor(section, { title, columns, count, rows }) {
    Object.assign(this, { section, title, columns, rows });
    section.append(byId("listing").content.cloneNode(true));
    section.hidden = count === 0;
    section.querySelector(".title").textContent = title;
    if (!rows) {
      section.querySelector(".hint").textContent = `${exact(count)} rows are too many for this page. An .xlsx or .csv output lists the plan.`;
      for (const part of section.querySelectorAll(".group, .scroll")) part.hidden = true;
      return;
    }

    section.querySelector("thead tr").append(...columns.map((_, column) => this.#heading(column)));
    section.querySelector(".more").addEventListener("click", () => {
      this.#limit += BATCH_ROWS;
      this.#show();
    });
    section.querySelector(".print").addEventListener("click", () => {
      section.classList.add("alone");
      print();
    });
    addEventListener("beforeprint", () => this.#setPrinting(true));
    addEventListener("afterprint", () => {
      section.classList.remove("alone");
      this.#setPrinting(false);
    });
    this.#show();
  }

  /** Rules the rows off by the values of a column, and lets the section's list choose one. */
  groupBy(column, nameOf) {
    const list = this.section.querySelector("select");
    list.hidden = false;
    const rowOf = new Map(this.rows.map((row) => [row[column], row]));
    for (const [value, row] of rowOf) list.append(new Option(nameOf(row), value));
    list.addEventListener("change", () => {
      this.#filter = (row) => !list.value || row[column] === list.value;
      this.#limit = BATCH_ROWS;
      this.section.querySelector(".title").textContent = list.value ? `${this.title}: ${list.selectedOptions[0].text}` : this.title;
      this.#show();
    });
    this.#groupColumn = column;
    this.#show();
  }

  #heading(column) {
    const button = element("button", this.columns[column].heading);
    const cell = Object.assign(element("th", button), { scope: "col", className: this.columns[column].kind });
    button.addEventListener("click", () => {
      const isDescending = cell.ariaSort === "ascending";
      for (const other of cell.parentElement.children) other.ariaSort = null;
      cell.ariaSort = isDescending ? "descending" : "ascending";
      this.#sort(column, isDescending ? -1 : 1);
    });
    return cell;
  }

  // The sort is stable, so rows that tie keep the order that they had. Numbers too long for a double go by their text.
  #sort(column, sign) {
    const isText = this.columns[column].kind === "text";
    const keyed = this.rows.map((row) => ({ row, key: isText ? 0 : numberOf(row[column]) }));
    keyed.sort((one, other) => sign * (one.key - other.key || collator.compare(textOf(one.row[column]), textOf(other.row[column]))));
    this.#sortColumn = column;
    this.rows = keyed.map(({ row }) => row);
    this.#show();
  }

  #setPrinting(isPrinting) {
    this.#isPrinting = isPrinting;
    this.#show();
  }

  #show() {
    const chosen = this.rows.filter(this.#filter);
    const shown = chosen.slice(0, Math.max(this.#limit, this.#isPrinting ? MOST_PRINTED_ROWS : 0));
    const body = element("tbody");
    const isGrouped = this.#groupColumn !== null && (this.#sortColumn ?? this.#groupColumn) === this.#groupColumn;
    shown.forEach((row, index) => {
      const cells = row.map((cell, column) => Object.assign(element("td", textOf(cell)), { className: this.columns[column].kind }));
      const isFirst = isGrouped && index > 0 && row[this.#groupColumn] !== shown[index - 1][this.#groupColumn];
      body.appendChild(element("tr", ...cells)).classList.toggle("first", isFirst);
    });
    this.section.querySelector("tbody").replaceWith(body);
    const isCut = shown.length < chosen.length;
    this.section.querySelector(".more").hidden = !isCut;
    this.section.querySelector(".hint").textContent = isCut ? `The first ${exact(shown.length)} of ${exact(chosen.length)} rows` : "";
  }
}
